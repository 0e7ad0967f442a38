import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { checkCleanOptions } from "../../src/files/options.ts";
import { inOnePass, inParts, sourceOf } from "./parts.ts";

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
