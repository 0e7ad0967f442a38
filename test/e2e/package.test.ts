// The package as a user gets it: packed, unpacked somewhere else, with only its own dependencies beside it.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { afterAll, beforeAll, expect, test } from "vitest";

const project = mkdtempSync(join(tmpdir(), "castiron-"));
const installed = join(project, "node_modules/castiron");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** The Node that runs npm, which is the user's own. */
const node = (...args: string[]) =>
  execFileSync(process.env.npm_node_execpath ?? process.execPath, args, {
    cwd: project,
    encoding: "utf8",
    stdio: "pipe",
  });

beforeAll(() => {
  for (const path of ["package.json", ...manifest.files]) cpSync(path, join(installed, path), { recursive: true });
  for (const name of [...Object.keys(manifest.dependencies), "@types/node"]) {
    mkdirSync(dirname(join(project, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(project, "node_modules", name));
  }
  writeFileSync(join(project, "a.csv"), Buffer.from("zip;town\n01067;Z\xfcrich\n", "latin1"));
});
afterAll(() => rmSync(project, { recursive: true }));

test("publint finds nothing", async () => {
  expect((await publint({ pkgDir: installed, pack: false, level: "warning" })).messages).toEqual([]);
});

test("the command works, with what it loads only on demand", () => {
  const castiron = (...args: string[]) => node(join(installed, manifest.bin.castiron), ...args);
  expect(castiron("clean", "a.csv")).toBe('{"zip":"01067","town":"Zürich"}\n');
  expect(castiron("clean", "a.csv", "--to", "parquet")).toMatch(/^PAR1.*PAR1$/s);
  expect(
    castiron("parse", "Code", "ab", "--types", `{"Code":{"wraps":"string","check":"matches(value, '^a')"}}`),
  ).toContain('"ok":true');
});

test("the entry points export just this, and share their errors", () => {
  const script = `const entries = await Promise.all(["castiron", "castiron/files", "castiron/client", "castiron/define"].map((name) => import(name)));
    const refusal = await entries[1].clean(Buffer.from("%PDF-1.7")).catch((error) => error);
    console.log(JSON.stringify([...entries.map((entry) => Object.keys(entry).join(" ")), refusal instanceof entries[0].RequestError]));`;
  expect(JSON.parse(node("--input-type=module", "--eval", script))).toEqual([
    "ConversionError LimitError RequestError bind canConvert cast compare compile convert createDispatcher createRegistry " +
      "defaultOf describe dispatch enumMembers enumOf format get infer orThrow parse toJson",
    "FileError RowError clean inferSchema readRows",
    "createClient",
    "define",
    true,
  ]);
});

test("the types come with it", () => {
  const program = `import { orThrow, parse } from "castiron";
    import { createClient } from "castiron/client";
    import { clean } from "castiron/files";
    const ids: (bigint | null)[] = orThrow(parse("[1]", "List<int64?>"));
    const read: number = (await clean("a.csv")).read;
    const { results } = await createClient().parse({ type: "Level", values: ["a"], types: { Level: { enum: ["Low", "High"] } } });
    const level: "Low" | "High" = orThrow(results[0]!);
    // @ts-expect-error a date is no number
    const day: number = orThrow(parse("2024-03-14", "date"));`;
  writeFileSync(join(project, "use.mts"), program);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--types", "node"];
  expect(node(resolve("node_modules/typescript/bin/tsc"), ...flags, "use.mts")).toBe("");
});

test("the core bundles for a browser, and runs where no code may be generated", () => {
  const contents = `import { convert } from "castiron";
    result = convert(Array(200).fill({ n: "1,5" }), "Row[]", { types: { Row: { fields: { n: "float64" } } } }).value[199].n;`;
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: project },
    bundle: true,
    platform: "browser",
    write: false,
  }).outputFiles;
  const page = { result: undefined };
  runInNewContext(bundle!.text, page, { contextCodeGeneration: { strings: false } });
  expect(page.result).toBe(1.5);
});

test("the package has the grammar of C#, for the library and for the command", () => {
  const source = "public record Line(int Qty);";
  const script = `console.log(JSON.stringify((await (await import("castiron/define")).define("${source}")).value))`;
  const types = { Line: { fields: { Qty: "int" } } };
  expect(JSON.parse(node("--input-type=module", "--eval", script))).toEqual(types);
  writeFileSync(join(project, "Line.cs"), source);
  expect(JSON.parse(node("node_modules/castiron/dist/cli/castiron.cjs", "define", "Line.cs"))).toEqual(types);
});

test("a CommonJS project can require it, and sees its types", () => {
  const program = `import { orThrow, parse } from "castiron";
    import { clean } from "castiron/files";
    export const id: bigint = orThrow(parse("1", "int64"));
    // @ts-expect-error a report is no number
    export const read: Promise<number> = clean("a.csv");`;
  writeFileSync(join(project, "use.cts"), program);
  const flags = ["--noEmit", "--strict", "--module", "node16", "--target", "es2022", "--types", "node"];
  expect(node(resolve("node_modules/typescript/bin/tsc"), ...flags, "use.cts")).toBe("");
  expect(node("--print", 'require("castiron").parse("1", "int32").value')).toBe("1\n");
});
