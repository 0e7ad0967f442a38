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
    partBytes: fc.integer({ min: 2500, max: 9000 }),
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
  await fc.assert(property, { seed: 5, numRuns: 20, endOnFailure: true });
});

async function expectOnePass(text: string | Buffer, request: object, partBytes = 20_000) {
  const [source, job] = [sourceOf(Buffer.from(text), 9000), checkCleanOptions(request)];
  const split = await inParts(source, job, partBytes);
  expect(split.result).toEqual(await inOnePass(source, job));
  expect(split.parts).toBeGreaterThan(1);
  return split;
}

const rowsOf = (count: number, row: (id: number) => string) =>
  Array.from({ length: count }, (_, id) => `${row(id)}\n`).join("");
const HEADER = "id;day;sum;note\n";

test("with a schema and good guesses, each part is cleaned once and none is inspected", async () => {
  const { parts, tasksOf } = await expectOnePass(HEADER + rowsOf(9000, (id) => `${id};25.06.2021;1,5;"a\n${id};b"`), {
    schema,
  });
  expect([tasksOf("inspect"), tasksOf("clean")]).toEqual([0, parts]);
});

test.each([{ schema }, {}])("a cell that holds many parts' worth of rows is one cell: %#", async (request) => {
  const rows = rowsOf(3000, (id) => `${id};25.06.2021;1,5;x`);
  const { parts, tasksOf } = await expectOnePass(`${HEADER}${rows}1;;2;"${rows}${rows}"\n${rows}${rows}`, request);
  expect(tasksOf("clean")).toBeGreaterThan(parts);
});

test.each([{ schema }, {}])("a spelling that shows only late, after dates of another order: %#", async (request) => {
  const some = (day: string) => rowsOf(12_000, (id) => `${id};${day};1.234;x`);
  await expectOnePass(
    `${HEADER}${some("03.04.2021")}${"1;99.04.03;1;x\n1;25.06.2021;1,5;x\n".repeat(3)}${some("")}`,
    request,
    100_000,
  );
});

test("nested profiles add up, with keys that come late", async () => {
  const lines = rowsOf(4000, (id) =>
    JSON.stringify({ id, ...(id > 3000 && { late: "€1" }), at: { n: id, tags: id > 2000 ? ["1.5"] : [] } }),
  );
  await expectOnePass(lines, { nested: true });
});

test("a second table, and a total under the first", async () => {
  const total = `Total;;${9000 * 2};\n`;
  await expectOnePass(
    `${HEADER}${rowsOf(9000, (id) => `${id};25.06.2021;2;x`)}${total}\nname;town\n${rowsOf(4000, (id) => `n${id};Bonn`)}`,
    { schema },
    60_000,
  );
});

test.each(["cp1252", "ascii", undefined])(
  "the encoding %s can be split, however late its first letter comes",
  async (encoding) => {
    const text = HEADER + rowsOf(60_000, (id) => `${id};;2;${id > 50_000 ? "Crème brûlée" : "x"}`);
    await expectOnePass(Buffer.from(text, "latin1"), { file: { encoding } }, 100_000);
  },
);
