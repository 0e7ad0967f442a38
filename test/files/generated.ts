// Whole files from a seed: columns as other programs print them, in each input format, with damage here and there.
import { cleanSource } from "../../src/files/clean-file.ts";
import { checkCleanOptions } from "../../src/files/options.ts";
import { type Column, someCell, someColumn } from "../convert/spellings.ts";
import type { Random } from "../fuzz/random.ts";
import { raw, styled, workbook } from "./workbook.ts";

export interface GeneratedFile {
  /** Each row is one item, so that they can be shuffled. */
  rows: any[];
  bytesOf(rows: any[]): Buffer;
  schema: any;
}

const CHECKS = {
  number: [
    "value > 0",
    "value < 0 || value > 7",
    "value >= -10 && value <= 100.5",
    "value < 9007199254740993 || value == null",
    "value != 7",
  ],
  moment: ["value > '2000-01-01T00:00:00Z'", "value <= '1999-12-31T00:00:00Z'"],
};

function fieldOf(random: Random, { type, options }: Column) {
  const checks = /(?:int|float|decimal)[^[]*$/.test(type) ? CHECKS.number : type === "timestamp" ? CHECKS.moment : [];
  const check = checks.length > 0 && random.below(2) === 0 ? { check: random.pick(checks) } : {};
  return { type: random.below(6) ? `${type}?` : type, options, ...check };
}

function tableOf(random: Random, rowCount: number) {
  const columns = Array.from({ length: 1 + random.below(3) }, () => someColumn(random));
  // Its cells never show their decimal mark, so the run looks ahead to the end, and sees what all the others show.
  if (random.below(3) === 0) columns.unshift({ type: "decimal", options: {}, templates: ["<1|2|3>.###"] });
  const names = columns.map((_, index) => `c${index}`);
  const fields = Object.fromEntries(columns.map((column, index) => [names[index], fieldOf(random, column)]));
  const cells = () => columns.map((column) => someCell(random, column));
  return { names, fields, cells, rows: Array.from({ length: rowCount }, cells) };
}

const rowSchema = (fields: object, types = {}) => ({
  version: 1,
  type: "Row",
  types: { ...types, Row: { fields: { id: "int32", ...fields } } },
});

function csvFile(random: Random, rowCount: number, isDamaged: boolean): GeneratedFile {
  const { names, fields, rows } = tableOf(random, rowCount);
  const [delimiter, lineBreak] = [random.pick([",", ";", "\t", "|"]), random.pick(["\n", "\r\n", "\r\n", "\r"])];
  const isAllQuoted = random.below(4) === 0;
  const quoted = (cell: string) =>
    isAllQuoted || /["\r\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
  // The filler makes the file longer than its tail, which is read apart from the rest.
  const lineOf = (id: unknown, cells: string[], filler: string) => [id, ...cells.map(quoted), filler].join(delimiter);
  const header = lineOf("id", names, "filler");
  const swallowing = ["1", ...names.map(() => ""), `"open${lineBreak}2`, ...names.map(() => ""), 'shut"'].join(
    delimiter,
  );
  const damaged = (line: string) =>
    random.pick(["", header, `${line}${delimiter}x`, `"${line}`, "# a comment", swallowing, "7", `${line} `]);
  const filler = () =>
    random.pick(["a filler that takes up some room", "C:\\temp\\new", '"two\nlines"', `"a\n1${delimiter}2"`]);
  return {
    rows: rows
      .map((cells, id) => lineOf(id, cells, filler()))
      .map((line, id) => (isDamaged && id > 20 && random.below(60) === 0 ? damaged(line) : line)),
    bytesOf: (lines) => Buffer.from([header, ...lines, ""].join(lineBreak)),
    schema: rowSchema({ ...fields, filler: "string" }),
  };
}

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

function jsonFile(random: Random, rowCount: number, isDamaged: boolean): GeneratedFile {
  const { names, fields, cells } = tableOf(random, 0);
  const [isTyped, isAscii, isArray] = [random.below(2), random.below(3) === 0, random.below(4) === 0];
  const escaped = (json: string) =>
    json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const json = (cell: string) =>
    isTyped && (JSON_NUMBER.test(cell) || cell === "true")
      ? cell
      : cell === ""
        ? "null"
        : (isAscii ? escaped : String)(JSON.stringify(cell));
  const members = () => cells().flatMap((cell, at) => (random.below(30) ? `"${names[at]}": ${json(cell)}` : []));
  const odd = () =>
    isDamaged && random.below(40) === 0 ? [random.pick(['"extra":1', '"c0":"2"', '"C0":"3"', '"$type":"Part"'])] : [];
  const part = () => (random.below(20) ? `{${[...members(), ...odd()]}}` : "null");
  const row = (id: number) =>
    `{${[`"id":${id}`, ...members(), `"one":${part()}`, `"many":[${random.times(2, part)}]`, `"named":{"k":${part()}}`, ...odd()]}}`;
  const broken = (line: string) =>
    random.pick([line.slice(0, -1), "[1]", `${line} 7`, '{"id":01}', '{"id":1,"c0":"\\ud800"}']);
  const nested = { one: "Part?", many: "List<Part?>", named: "Dictionary<string, Part?>" };
  return {
    rows: Array.from({ length: rowCount }, (_, id) =>
      isDamaged && !isArray && id > 20 && random.below(60) === 0 ? broken(row(id)) : row(id),
    ),
    bytesOf: (lines) => Buffer.from(isArray ? `[\n${lines.join(",\r\n")}\n]` : `${lines.join("\n")}\n`),
    schema: rowSchema({ ...fields, ...nested }, { Part: { fields } }),
  };
}

function sheetFile(random: Random, rowCount: number): GeneratedFile {
  const { names, fields, rows } = tableOf(random, rowCount);
  const inline = (text: string) =>
    raw(`<is><t>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</t></is>`, { type: "inlineStr" });
  const stored = (cell: string) => {
    const text = cell.replaceAll("\u0001", "_x0001_");
    if (JSON_NUMBER.test(cell))
      return random.below(20)
        ? styled(cell, random.below(10) ? 0 : 1 + random.below(3))
        : raw(`<f>A1</f><v>${cell}</v>`);
    return cell === "" ? null : cell === "true" || (random.below(3) ? text : inline(text));
  };
  return {
    rows: rows.map((cells, id) => [id, ...cells.map(stored)]),
    bytesOf: (some) => workbook({ Sheet: [["id", ...names], ...some] }, { formats: [14, 22, "0000"] }),
    schema: rowSchema(fields),
  };
}

export function someFile(random: Random, rowCount: number, isDamaged = true): GeneratedFile {
  return random.pick([csvFile, csvFile, csvFile, jsonFile, jsonFile, sheetFile])(random, rowCount, isDamaged);
}

/** Cleans with a tuning of the engine, which must make no difference. The bytes come in chunks as large as the window. */
export async function cleanedWith(bytes: Buffer, request: object, tuning: object) {
  const options = checkCleanOptions(request);
  const tuned = { ...options.tuning, ...tuning };
  const source = {
    size: async () => bytes.length,
    async *read(start = 0) {
      for (let at = start; at < bytes.length; at += tuned.windowBytes) yield bytes.subarray(at, at + tuned.windowBytes);
    },
  };
  const texts = { rows: "", rejects: "" };
  const into = (name: keyof typeof texts) => async (more: Buffer) => {
    texts[name] += more.toString();
  };
  const report = await cleanSource(
    source,
    { ...options, tuning: tuned },
    { rows: into("rows"), rejects: into("rejects") },
  );
  return { rows: texts.rows.split("\n"), rejects: texts.rejects.split("\n"), report };
}
