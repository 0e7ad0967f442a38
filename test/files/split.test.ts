import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { parseJson } from "../../src/base/json-parse.ts";
import { printJson } from "../../src/base/json-print.ts";
import { cleanSource } from "../../src/files/clean-file.ts";
import { type CheckedOptions, checkCleanOptions } from "../../src/files/options.ts";
import type { Source } from "../../src/files/read/input/source.ts";
import { addOutcome, cleanPart, planParts, splitReport, startPlanning } from "../../src/files/split.ts";

const sourceOf = (bytes: Buffer, chunk: number): Source => ({
  size: async () => bytes.length,
  async *read(start = 0) {
    for (let at = start; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  },
});

function collector() {
  const texts = { rows: "", rejects: "" };
  const into = (name: keyof typeof texts) => async (bytes: Buffer) => {
    texts[name] += bytes.toString();
  };
  return { texts, destination: { rows: into("rows"), rejects: into("rejects") } };
}

async function inOnePass(source: Source, job: CheckedOptions) {
  const { texts, destination } = collector();
  const report = await cleanSource(source, job, destination);
  return { ...texts, report: printJson(report) };
}

/** Planning stops after every part, and its state passes through JSON, as it does through the bucket. */
async function inParts(source: Source, job: CheckedOptions, partBytes: number) {
  let plan: any = startPlanning(job, partBytes);
  while (!plan.cleanPlan) plan = parseJson(printJson(await planParts(source, plan, () => false)));
  const { texts, destination } = collector();
  const outcomes = [];
  for (const start of [undefined, ...plan.cuts]) outcomes.push(await cleanPart(source, plan, start, destination));
  return {
    parts: outcomes.length,
    result: { ...texts, report: printJson(splitReport(plan, outcomes.reduce(addOutcome))) },
  };
}

const cell = {
  day: fc.constantFrom("03.04.2021", "03.04.2021", "2021-03-04", ""),
  sum: fc.constantFrom("1.234", "7", "1.234", "N/A", ""),
  note: fc.constantFrom(
    "plain",
    "Crème brûlée",
    '"two\nlines"',
    '"a row inside:\r\n1;03.04.2021;7;x\n"',
    '"say ""hi"";"',
    '5" nail',
    "",
  ),
};
const soundRow = fc.tuple(fc.nat(), cell.day, cell.sum, cell.note).map((cells) => cells.join(";"));
const oddRow = fc.constantFrom(
  "",
  "1;short",
  "1;;;;long",
  '1;;7;"never closed',
  "x;;7;bad id",
  "1;25.06.2021;12,5;evidence",
  "# comment",
);
const csvLine = fc.oneof({ weight: 30, arbitrary: soundRow }, { weight: 1, arbitrary: oddRow });
const jsonLine = fc.oneof(
  {
    weight: 30,
    arbitrary: fc
      .tuple(fc.nat(), cell.day, cell.sum, cell.note)
      .map(([id, day, sum, note]) => JSON.stringify({ id, day, sum, note })),
  },
  {
    weight: 1,
    arbitrary: fc.constantFrom("", "{oops", '{"id":"x"}', '{"id":1,"day":"25.06.2021","sum":"12,5","late":true}'),
  },
);
const many = (line: fc.Arbitrary<string>) => fc.array(line, { minLength: 900, maxLength: 1500 });
const lines = fc.oneof(
  many(csvLine).map((rows) => ["Sales report", "", "id;day;sum;note", ...rows, "", "Source: the ledger"]),
  many(jsonLine),
);
const schema = {
  version: 1,
  type: "Row",
  types: { Row: { fields: { id: "int32", day: "date?", sum: "decimal?", note: "string?" } } },
} as const;

test("wherever a file is cut, its rows, rejects, line numbers and report are those of a single pass", async () => {
  const layout = fc.record({
    lineBreak: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf-8", "utf-8 with a mark", "windows-1252"),
    partBytes: fc.integer({ min: 700, max: 7000 }),
    chunk: fc.integer({ min: 1000, max: 70_000 }),
    hasSchema: fc.boolean(),
  });
  const property = fc.asyncProperty(
    lines,
    layout,
    async (rows, { lineBreak, encoding, partBytes, chunk, hasSchema }) => {
      const bytes = iconv.encode(rows.join(lineBreak), encoding.split(" ")[0]!, { addBOM: encoding.endsWith("mark") });
      const job = checkCleanOptions(hasSchema ? { schema } : {});
      const { parts, result } = await inParts(sourceOf(bytes, chunk), job, partBytes);
      expect(parts).toBeGreaterThan(1);
      expect(result).toEqual(await inOnePass(sourceOf(bytes, 1 << 20), job));
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 24, endOnFailure: true });
});
