// npm run load: 100,000 mixed requests against the built handlers. It fails on any 5xx, and on memory that grows.
import { readFileSync } from "node:fs";
import { httpEvent } from "../aws/http.ts";
import { randomFrom } from "../fuzz/random.ts";

const [REQUESTS, STRETCH] = [100_000, 10_000];
/** The caches fill and are dropped in turn, so the heap is compared by its peaks. */
const MOST_GROWTH_MEGABYTES = 10;

const { paths } = JSON.parse(readFileSync("dist/playground/openapi.json", "utf8"));
const routes = await Promise.all(
  Object.values(paths).map(async ({ post }) => ({
    handler: (await import(`../../dist/functions/${post.operationId}/index.mjs`)).handler,
    example: post.requestBody.content["application/json"].example,
  })),
);

const { below, mutate, pick } = randomFrom(7);

/** Most bring something that no earlier request had, as that is what could fill a cache. */
const variations = [
  (request) => request,
  (request, index) => ({
    ...request,
    types: { ...request.types, [`Own${index}`]: { fields: { [`field${index}`]: "date?", level: "List<int32>" } } },
  }),
  (request, index) => ({
    ...request,
    options: { nulls: [`none${index}`], culture: pick(["de-DE", "en-IN", "ja-JP", `en-x-${index}`]) },
  }),
  (request, index) => ({
    ...request,
    options: { timeZone: pick(["Europe/Berlin", "America/Lima", "Nowhere"]), twoDigitYearMax: 100 + (index % 9000) },
  }),
  (request) =>
    "type" in request
      ? { ...request, type: `Dictionary<string, decimal(${1 + below(38)},${below(9)})${"[]".repeat(below(9))}>` }
      : request,
  ({ value, ...request }) => ({
    ...request,
    values: Array.from({ length: 20 }, () => mutate(String(value), ["1", ",", "x"])),
  }),
  (request) => mutate(JSON.stringify(request), ['"', "{", "}", "1", "__proto__"]),
];

const statuses = {};
const peaks = [];
for (let index = 0; index < REQUESTS; index++) {
  const { handler, example } = pick(routes);
  const request = pick(variations)(example, index);
  const { statusCode } = await handler(httpEvent(typeof request === "string" ? request : JSON.stringify(request)));
  statuses[statusCode] = (statuses[statusCode] ?? 0) + 1;
  if (index % 500 !== 499) continue;
  // As between two invocations, so that what waits for a turn of the event loop is let go.
  await new Promise(setImmediate);
  globalThis.gc();
  const stretch = Math.floor(index / STRETCH);
  peaks[stretch] = Math.max(peaks[stretch] ?? 0, Math.round(process.memoryUsage().heapUsed / 2 ** 20));
}

const growth = Math.max(...peaks.slice(5)) - Math.max(...peaks.slice(0, 5));
console.log(
  `Statuses: ${JSON.stringify(statuses)}\nPeak live heap in each ${STRETCH} requests, in MB: ${peaks.join(" ")}`,
);
if (Object.keys(statuses).some((status) => status >= 500) || growth > MOST_GROWTH_MEGABYTES)
  throw new Error("a 5xx, or memory that grows");
