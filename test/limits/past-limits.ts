// For each limit that refuses something, an input just past it. Run as a program, it prints what each one is told.
import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { apiHandler } from "../../src/aws/api.ts";
import { queueHandler } from "../../src/aws/messages/clean-queue.ts";
import { readMessageConfig } from "../../src/aws/messages/config.ts";
import { objectHandler } from "../../src/aws/objects/clean-object.ts";
import { type LimitName, limits } from "../../src/base/limits.ts";
import { clean } from "../../src/files/index.ts";
import { operations } from "../../src/operations/table.ts";
import { httpEvent } from "../aws/http.ts";
import { workbook as sampleBook } from "../files/workbook.ts";

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
const named = (count: number, make: (index: number) => unknown) =>
  Object.fromEntries(times(count, (index) => [`n${index}`, make(index)]));
const past = (name: LimitName) => limits[name] + 1;

async function post(name: string, request: unknown): Promise<string> {
  const handler = apiHandler(operations.find((operation) => operation.name === name)!);
  return ((await handler(httpEvent(typeof request === "string" ? request : JSON.stringify(request)))) as any).body;
}

const convert = (type: string, value: unknown, types?: object) => post("convert", { type, value, types });
const withRule = (check: string) => convert("Checked", "a", { Checked: { wraps: "string", check } });
const file = (content: string | Uint8Array, request = {}) =>
  clean(Buffer.from(content as string), request).then(JSON.stringify, (error) => error.message);

function workbook(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1) {
  const all = { "xl/workbook.xml": "<workbook/>", ...parts };
  return zipSync(
    Object.fromEntries(
      Object.entries(all).map(([path, part]) => [path, typeof part === "string" ? strToU8(part) : part]),
    ),
    { level },
  );
}

/** Runs an event job against a bucket that holds one huge gzip file, and gives what the job stored. */
async function stored(run: (services: any, clock: any) => Promise<unknown>): Promise<string> {
  const written: string[] = [];
  const store = {
    bucket: "bucket",
    head: async (key: string) =>
      key.startsWith("incoming/") ? { key, etag: "1", size: past("unsplitBytes") } : undefined,
    read: async function* () {
      yield gzipSync("a,b\n1,2\n");
    },
    put: async (_: string, text: string) => written.push(text),
    get: async () => undefined,
    list: async () => [],
    remove: async () => {},
  };
  await run(
    { store, telemetry: { done() {}, failed() {}, refused() {}, count() {} }, splitBytes: 1 },
    { getRemainingTimeInMillis: () => 900_000 },
  );
  return written.join().replace(/x{100,}/, "…");
}

const pastLimits: Partial<Record<LimitName, () => Promise<string>>> = {
  requestBytes: () => convert("string", "x".repeat(limits.requestBytes)),
  answerBytes: () =>
    convert(
      "Row[]",
      times(7000, () => ({})),
      { Row: { fields: { a: { type: "string", default: "x".repeat(1000) } } } },
    ),
  messageBytes: () =>
    stored((services, clock) => {
      const config = readMessageConfig('{"type":"string","otherwise":{"queue":"out"}}');
      return queueHandler({ ...services, config })(
        { Records: [{ messageId: "1", body: "x".repeat(limits.messageBytes) }] } as any,
        clock,
      );
    }),
  batchLength: () => post("parse", { type: "int32", values: times(past("batchLength"), () => "1") }),
  issuesPerAnswer: () =>
    convert(
      "int32[]",
      times(past("issuesPerAnswer"), () => "x"),
    ),
  madeValues: () => convert("bigint[]", `[${times(1100, () => "1e1990")}]`),
  workSteps: () =>
    convert(
      "Row[]",
      times(40_000, () => ({ a: 1 })),
      { Row: { fields: { a: { type: "int32", check: times(200, () => "a > 0").join("&&") } } } },
    ),
  workBytes: () => post("convert", `{"type":"any","value":[${"{},".repeat(1_900_000)}{}]}`),
  valueDepth: () => post("convert", "[".repeat(1_000_000)),
  xmlDepth: () => post("dispatch", { value: "<a>".repeat(past("xmlDepth")), handlers: {} }),
  typeDepth: () => convert(`int32${"[]".repeat(limits.typeDepth)}`, []),
  typeNameLength: () => convert("x".repeat(past("typeNameLength")), 1),
  definitions: () =>
    convert(
      "int32",
      1,
      named(past("definitions"), () => ({})),
    ),
  fields: () =>
    convert("int32", 1, { Base: { fields: named(1000, () => "int32") }, ...named(100, () => ({ extends: "Base" })) }),
  ancestors: () =>
    convert(
      "int32",
      1,
      named(limits.ancestors + 2, (index) => (index === 0 ? {} : { extends: `n${index - 1}` })),
    ),
  genericInstantiations: () =>
    convert("Tree<int32>", {}, { "Tree<T>": { fields: { a: "Tree<T[]>?", b: "Tree<List<T>>?" } } }),
  expressionDepth: () => withRule(`${"!".repeat(past("expressionDepth"))}true`),
  expressionLength: () => withRule(" ".repeat(past("expressionLength"))),
  patternLength: () => withRule(`matches(value, '${"a".repeat(past("patternLength"))}')`),
  patternProgram: () => withRule(`matches(value, '${"a{1000}".repeat(6)}')`),
  numberDigits: () => convert("bigint", "9".repeat(past("numberDigits"))),
  rowBytes: () => file(`a,b\n1,2\n3,4\n${"x".repeat(past("rowBytes"))}`),
  cleanedRowBytes() {
    const types = { Row: { fields: { notes: "Note[]" } }, Note: { fields: { ["x".repeat(1000)]: "int32?" } } };
    return file(`{"notes":[${times(60_000, () => "{}")}]}`, { schema: { version: 1, type: "Row", types } });
  },
  columns: () => file(`${times(past("columns"), (index) => `c${index}`)}\n${times(past("columns"), () => 1)}\n`),
  expansionRatio: () => file(gzipSync(Buffer.alloc(2 * limits.expansionFloorBytes, "xxxxxxx\n"))),
  sourceBytes: () => post("define", { source: " ".repeat(past("sourceBytes")) }),
  sourceFiles: () => post("define", { files: times(past("sourceFiles"), () => ({ name: "a", text: "" })) }),
  unsplitBytes: () =>
    stored((services, clock) =>
      objectHandler(services)({ castiron: { bucket: "bucket", keys: ["incoming/a/a.gz"] } }, clock),
    ),
  wholeWorkbookBytes: () => file(Buffer.alloc(past("wholeWorkbookBytes"), "d0cf11e0a1b11ae1", "hex")),
  wholeWorkbookUnpackedBytes: () =>
    file(zipSync({ "xl/workbook.bin": new Uint8Array(past("wholeWorkbookUnpackedBytes")) }, { level: 1 })),
  mergedCells() {
    const sheet = `<worksheet><mergeCells>${'<mergeCell ref="A1:B1"/>'.repeat(past("mergedCells"))}</mergeCells></worksheet>`;
    return file(zipSync({ ...unzipSync(sampleBook({ Sheet: [["a"]] })), "xl/worksheets/sheet0.xml": strToU8(sheet) }));
  },
  archiveEntries: () => file(workbook(named(limits.archiveEntries, () => "") as any, 0)),
  cellStyles: () => file(workbook({ "xl/styles.xml": `<cellXfs>${"<xf/>".repeat(past("cellStyles"))}</cellXfs>` })),
  sharedStringBytes() {
    const item = `<si><t>${"x".repeat(1 << 20)}</t></si>`;
    const items = Buffer.alloc(item.length * (1 + (limits.sharedStringBytes >> 20)), item);
    return file(
      workbook({ "xl/sharedStrings.xml": Buffer.concat([Buffer.from("<sst>"), items, Buffer.from("</sst>")]) }, 0),
    );
  },
};

if (import.meta.filename === process.argv[1]) {
  const told: Record<string, string> = {};
  for (const [name, provoke] of Object.entries(pastLimits)) told[name] = (await provoke()).slice(-700);
  console.log(JSON.stringify(told));
}
