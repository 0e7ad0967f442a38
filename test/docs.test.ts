// Runs every ```ts block of the README and the docs. A statement followed by `// => LITERAL` must give that value.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";

const ENTRY_POINTS = {
  castiron: "src/index.ts",
  "castiron/files": "src/files/index.ts",
  "castiron/define": "src/define/index.ts",
  "castiron/client": "src/client/index.ts",
};
const CLAIM = /^(.*?)\s*\/\/ => (.+)$/;

const folder = mkdtempSync(join(tmpdir(), "castiron-docs-"));
// The recipes import other packages.
symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
afterAll(() => rmSync(folder, { recursive: true }));

function examplesIn(markdown) {
  return [...markdown.matchAll(/^```ts\n(.*?)^```$/gms)].map((block) => ({
    line: markdown.slice(0, block.index).split("\n").length,
    code: block[1],
  }));
}

function parses(code) {
  try {
    return transformSync(code, { loader: "ts" }).code !== "";
  } catch {
    return false;
  }
}

/** Takes from `lines` the fewest at its end that are a whole statement. */
function popStatement(lines) {
  const start = lines.findLastIndex((_, index) => parses(lines.slice(index).join("\n")));
  if (start < 0) throw new Error("a // => comment follows no statement");
  return lines.splice(start).join("\n");
}

/** The example as a module that imports from `src`, and lists each claim beside what really came out. */
function instrumented(code) {
  const lines = [];
  for (const line of code.split("\n")) {
    const [, before = line, literal] = CLAIM.exec(line) ?? [];
    if (before || !literal) lines.push(before);
    if (!literal) continue;
    const statement = popStatement(lines);
    const [, declaration = "", expression] = /^(\s*(?:const|let) [^=]+=)?(.*?);?\s*$/s.exec(statement);
    lines.push(`${declaration} __claim(${JSON.stringify(statement)}, (${expression}), (${literal}));`);
  }
  const body = lines
    .join("\n")
    .replace(/(?<=from )"(castiron[^"]*)"/g, (_, name) => JSON.stringify(resolve(ENTRY_POINTS[name])));
  return `export const __claims = [];
    function __claim(statement, actual, claimed) { __claims.push({ statement, actual, claimed }); return actual; }
    ${body}`;
}

let moduleCount = 0;

async function run(code) {
  const file = join(folder, `example-${moduleCount++}.ts`);
  writeFileSync(file, instrumented(code));
  const { __claims: claims } = await import(file);
  for (const { statement, actual, claimed } of claims) {
    expect({ value: actual }, statement).toMatchObject({ value: claimed });
  }
  expect(claims.length, "claims reached").toBeGreaterThanOrEqual(code.split("// => ").length - 1);
}

describe("the runner of examples", () => {
  test("passes true claims, wherever they stand", () =>
    run(`import { parse } from "castiron";
      const answer = parse("1", "int64"); // => { value: 1n }
      [
        answer.ok,
      ];
      // => [true]`));

  test.each([
    ["a wrong value", "1 + 1; // => 3"],
    ["a wrong key", "({ a: 1 }); // => { a: 2 }"],
    ["a list that is too short", "[1, 2];\n// => [1]"],
    ["a claim that is never reached", "if (false) {\n1; // => 1\n}"],
  ])("fails %s", (_, code) => expect(run(code)).rejects.toThrow(/expected/));
});

const docs = existsSync("docs") ? readdirSync("docs").map((name) => `docs/${name}`) : [];
const pages = ["README.md", ...docs].filter((page) => page.endsWith(".md") && existsSync(page));

for (const page of pages) {
  for (const { line, code } of examplesIn(readFileSync(page, "utf8"))) test(`${page}:${line}`, () => run(code));
}
