// The OpenAPI document, laid out for reading.
import { post as call } from "./api.ts";
import { byId, element, table } from "./dom.ts";

interface Schema {
  readonly description?: string;
  readonly type?: string;
  readonly enum?: string[];
  readonly properties?: Record<string, Schema>;
  readonly required?: string[];
  readonly oneOf?: Schema[];
}

interface Body {
  readonly content: { readonly "application/json": { readonly schema: Schema; readonly example: unknown } };
}

interface Operation {
  readonly summary: string;
  readonly description?: string;
  readonly requestBody: Body;
  readonly responses: { readonly 200: Body };
}

export interface OpenApi {
  readonly servers: readonly { readonly url: string }[];
  readonly paths: Record<string, { readonly post: Operation }>;
  readonly components: { readonly schemas: Record<string, Schema> };
}

/** The OpenAPI document's examples all succeed. */
const FAILING_REQUESTS: Partial<Record<string, object>> = { parse: { type: "uint8", value: "300" } };

function figure(caption: string, text: string): HTMLElement {
  return element("figure", {}, element("figcaption", {}, caption), element("pre", {}, text));
}

function example(caption: string, value: unknown): HTMLElement {
  return figure(caption, JSON.stringify(value, null, 2));
}

/** The answer is the API's own, so it cannot drift. */
async function failingExample(name: string, request: object): Promise<Node> {
  const caption = "Its answer, also with status 200";
  const answer = await call<unknown>(name, request).then(
    (value) => example(caption, value),
    (error: Error) => figure("No answer", error.message),
  );
  return element("div", { class: "pair" }, example("A request that fails", request), answer);
}

function membersTable(heading: string, { properties = {}, required = [] }: Schema): Node | undefined {
  const rows = Object.entries(properties)
    .filter(([, member]) => member.description !== undefined || member.enum !== undefined)
    .map(([name, member]) => [
      element("td", {}, element("code", {}, name), required.includes(name) && element("small", {}, " required")),
      element("td", {}, [member.description, member.enum?.join(", ")].filter(Boolean).join(": ")),
    ]);
  return rows.length > 0 ? table([heading, "Meaning"], rows) : undefined;
}

function entry(title: string, summary: string, ...content: (Node | string | undefined)[]): HTMLElement {
  return element("details", {}, element("summary", {}, element("code", {}, title), ` ${summary}`), ...content);
}

function operationEntry(path: string, { summary, description, requestBody, responses }: Operation): Node {
  const [request, answer] = [requestBody.content["application/json"], responses[200].content["application/json"]];
  const made = entry(
    `POST ${path}`,
    summary,
    description && element("p", {}, description),
    membersTable("Request", request.schema),
    membersTable("Answer, besides ok and value", answer.schema.oneOf![0]!),
    element("div", { class: "pair" }, example("Request", request.example), example("Answer", answer.example)),
  );
  const name = path.replace("/v1/", "");
  const failing = FAILING_REQUESTS[name];
  if (failing)
    made.addEventListener("toggle", async () => made.append(await failingExample(name, failing)), { once: true });
  return made;
}

export function showReference({ paths, components: { schemas } }: OpenApi): void {
  const summaries = {
    Options: "What options may hold",
    FileOptions: "What file may hold",
    Issue: "Why a value was refused",
    Problem: "Why a request was refused, with status 400 or 413",
  };
  byId("operations").replaceChildren(
    ...Object.entries(paths).map(([path, { post }]) => operationEntry(path, post)),
    ...Object.entries(summaries).map(([name, summary]) => entry(name, summary, membersTable("Member", schemas[name]!))),
  );
}
