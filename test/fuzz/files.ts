// Damaged text, JSON and XML files, cleaned with no schema.
import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { parseJson } from "../../src/base/json-parse.ts";
import { cleanSource } from "../../src/files/clean-file.ts";
import { checkCleanOptions } from "../../src/files/options.ts";
import { convert, RequestError, toJson } from "../../src/index.ts";
import { ODD_CHARACTERS, type Random, type Target, words } from "./random.ts";
import { MOMENTS, NUMBERS } from "./values.ts";

async function clean(bytes: Buffer, chunk: number, reading: CleanOptions = {}) {
  const source = {
    size: async () => bytes.length,
    async *read(start = 0) {
      for (let at = start; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
    },
  };
  const [rows, rejects]: [string[], string[]] = [[], []];
  const into = (lines: string[]) => async (written: Buffer) =>
    void lines.push(...written.toString().split("\n").slice(0, -1));
  return {
    rows,
    rejects,
    report: await cleanSource(source, checkCleanOptions(reading), { rows: into(rows), rejects: into(rejects) }),
  };
}

const COLUMNS = [
  NUMBERS,
  MOMENTS,
  words("1 22 -3 4000000000"),
  words("1,5 1.234 7"),
  words("03/04/2021 25/06/2021"),
  words("true false yes NA ***"),
  ['a "b"', "two\nlines", "é, ü; x|y"],
];

const TAG = /Q\d+(?=Q)/g;

/** Each row has a tag, such as Q7Q, by which it can be found again. */
function someRows({ below, pick, times }: Random): Record<string, string>[] {
  const columns = times(4, () => pick(COLUMNS)).map((texts) => [
    pick(texts),
    pick(texts),
    pick(texts),
    ...times(1, () => ""),
  ]);
  return times(below(30) === 0 ? 1500 : 12, (row) =>
    Object.fromEntries([["tag", `Q${row}Q`], ...columns.map((texts, column) => [`c${column}`, pick(texts)])]),
  );
}

function fileTarget(write: (random: Random) => string, pieces: readonly string[]): Target {
  return async (random, note) => {
    const text = random.mutate(write(random), pieces, 5);
    const isUtf8 = random.below(8) > 0;
    const bytes = Buffer.from(text, isUtf8 ? "utf8" : "latin1");
    note({ text, isUtf8 });
    const result = await clean(bytes, 1 << 20).catch((error) =>
      error instanceof RequestError ? undefined : Promise.reject(error),
    );
    if (!result) return false;
    const { rows, rejects, report } = result;
    deepStrictEqual(
      [report.read, report.cleaned, report.rejected],
      [rows.length + rejects.length, rows.length, rejects.length],
    );

    // A long line is cut short in the report, and the wrong code page may take a tag's letter for part of another.
    if (report.file.encoding === "utf-8" && report.skipped.every(({ text }) => !text.endsWith("…"))) {
      const accounted = new Set(`${rows}${rejects}${toJson(report)}`.match(TAG));
      equal(
        text.match(TAG)?.find((tag) => !accounted.has(tag)),
        undefined,
        "a row is in no output",
      );
    }
    const typeIssue = rejects.find(
      (line) => JSON.parse(line).issues[0].path.length > 0 && !line.includes('"code":"duplicate"'),
    );
    equal(typeIssue, undefined, "inference chose a type that rejects a row");

    const { type, types } = report.schema;
    for (const row of rows.slice(0, 20)) {
      const answer = convert(parseJson(row), type, { types, options: { strict: true } });
      ok(answer.ok && toJson(answer.value) === row, `${row} does not read back`);
    }
    deepStrictEqual(
      await clean(bytes, 1 + random.below(bytes.length > 5000 ? 5000 : 9)),
      result,
      "the size of the chunks matters",
    );
    deepStrictEqual(
      (await clean(bytes, 1 << 20, { schema: report.schema })).rows,
      rows,
      "the inferred schema gives other rows",
    );
    return report.cleaned > 0;
  };
}

function writeCsv(random: Random): string {
  const rows = someRows(random);
  const delimiter = random.pick([...",;\t|"]);
  const cell = (text: string) =>
    text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const lines = [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map((cells) =>
    cells.map(cell).join(delimiter),
  );
  return [...random.times(1, () => "A title\n"), ...lines, ...random.times(1, () => "Source: a test")].join(
    random.pick(["\n", "\r\n", "\r"]),
  );
}

function writeJson(random: Random): string {
  const rows = someRows(random).map((row) =>
    JSON.stringify(row).replace(/"(-?[1-9][\d.]*|true|false)"/g, random.pick(["$1", '"$1"'])),
  );
  return random.pick([rows.join("\n"), `[${rows.join(",\n")}]`]);
}

function writeAligned(random: Random): string {
  const rows = someRows(random);
  const lines = [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)];
  return lines.map((cells) => cells.map((cell) => cell.replace("\n", " ").padEnd(26)).join("  ")).join("\n");
}

function writeWrapped(random: Random): string {
  const rows = someRows(random).map((row) => random.pick([row, { ...row, id: { $oid: "1" } }]));
  return JSON.stringify({ page: { of: [1, 2] }, data: rows, next: null }, null, random.below(2));
}

function writeXml(random: Random): string {
  const cellsOf = (row: object) =>
    Object.entries(row).map(([name, cell]) => `<${name}>${cell.replace(/[<&]/g, "")}</${name}>`);
  return `<rows>\n<when>now</when>${someRows(random)
    .map((row) => `<row>${cellsOf(row).join("")}</row>\n`)
    .join("")}</rows>`;
}

export const fileTargets = {
  csvFiles: fileTarget(writeCsv, [
    ...words(', ; | " "" \' \\" # ``` Total sep=; 0 . -'),
    "\r\n",
    "\n\n",
    ...ODD_CHARACTERS,
  ]),
  alignedFiles: fileTarget(writeAligned, [...words('␣ ␣␣␣ " # --- Total 0'), "\n\n", ...ODD_CHARACTERS]),
  wrappedFiles: fileTarget(writeWrapped, [...words('{ } [ ] , : " null "data":'), ...ODD_CHARACTERS]),
  xmlFiles: fileTarget(writeXml, [...words("<a/> <c0>1</c0> <!--x--> &amp; < ␣"), ...ODD_CHARACTERS]),
  jsonFiles: fileTarget(writeJson, [...words('{ } [ ] , : " null 1e5 "tag":1, ```'), ...ODD_CHARACTERS]),
};
