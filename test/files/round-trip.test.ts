import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { cleanSource } from "../../src/files/clean-file.ts";
import { checkCleanOptions } from "../../src/files/options.ts";
import { cleaned, inChunks, jsonLines } from "./cleaned.ts";

const SETTINGS = { seed: 4, numRuns: 150 };

const pad = (number) => String(number).padStart(2, "0");
const cellOf = (text, value = text) => ({ text, value });
const words = fc.array(
  fc.constantFrom("Müller", "café", "x", "O'Neil", '"', ",", ";", "|", "\t", "\n", "\r\n", " ", "\\"),
  { maxLength: 4 },
);
const day = fc.tuple(
  fc.integer({ min: 1950, max: 2049 }),
  fc.integer({ min: 1, max: 12 }),
  fc.integer({ min: 13, max: 28 }),
);

/** Each kind of column: how a cell is written, and the value that must come back. */
const KINDS = [
  words.map((parts) => cellOf(`Zoë ${parts.join("")}z`)),
  fc.integer().map((number) => cellOf(String(number), number)),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }).map((number) => cellOf(String(number))),
  fc.nat(9999).map((number) => cellOf(`0${number}`)),
  fc.nat(1e6).map((number) => cellOf(`${number},25`, number + 0.25)),
  fc.boolean().map((flag) => cellOf(String(flag).toUpperCase(), flag)),
  day.map(([y, m, d]) => cellOf(`${pad(d)}.${pad(m)}.${y}`, `${y}-${pad(m)}-${pad(d)}`)),
  day.map(([y, m, d]) => cellOf(`${m}/${d}/${y}`, `${y}-${pad(m)}-${pad(d)}`)),
];

const table = fc.array(fc.constantFrom(...KINDS), { minLength: 1, maxLength: 5 }).chain((kinds) => {
  const key = fc.nat(999).map((id) => cellOf(String(id), id));
  const cells = kinds.map((kind) => fc.option(kind, { nil: cellOf("", null), freq: 8 }));
  return fc.array(fc.tuple(key, ...cells), { minLength: 1, maxLength: 12 });
});

const saving = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  quoting: fc.constantFrom("needed", "always", "single", "backslash"),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  title: fc.constantFrom("", "Orders of the month"),
  encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252"),
  hasMark: fc.boolean(),
  isGzipped: fc.boolean(),
  /** Enough copies of the rows take a file past the bytes that detection sees. */
  copies: fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 700),
  chunkBytes: fc.integer({ min: 1, max: 5000 }),
});

function written(text, { delimiter, quoting }) {
  if (quoting === "single") return `'${text.replaceAll("'", "''")}'`;
  // Backslashes can be told from text only by a quote that they escape.
  if (quoting === "backslash") return `"${text.replace(/["\\]/g, "\\$&")}"`;
  const isNeeded = text.includes(delimiter) || /["\r\n]/.test(text);
  return quoting === "always" || isNeeded ? `"${text.replaceAll('"', '""')}"` : text;
}

const namesFor = (rows) => rows[0].map((_, column) => (column === 0 ? 'the "id"' : `name${column}`));

function saved(rows, how) {
  const lineOf = (texts) => texts.map((text) => written(text, how)).join(how.delimiter) + how.lineEnd;
  const body = rows.map((cells) => lineOf(cells.map(({ text }) => text))).join("");
  const text = (how.title && how.title + how.lineEnd) + lineOf(namesFor(rows)) + body.repeat(how.copies);
  const bytes = iconv.encode(text, how.encoding, { addBOM: how.hasMark });
  return how.isGzipped ? gzipSync(bytes) : bytes;
}

/** A stream is spooled, which joins its chunks again. This source gives the same small ones on every reading. */
async function cleanedInChunks(bytes, size) {
  const [rows, rejects] = [[], []];
  const source = { read: (start = 0) => inChunks(bytes.subarray(start), size), size: async () => bytes.length };
  const into = (parts) => async (lines) => void parts.push(Buffer.from(lines));
  const report = await cleanSource(source, checkCleanOptions({}), { rows: into(rows), rejects: into(rejects) });
  return { report, rows: jsonLines(Buffer.concat(rows)), rejects: jsonLines(Buffer.concat(rejects)) };
}

test("a table comes back, whatever its dialect, encoding and chunking", async () => {
  const property = fc.asyncProperty(table, saving, async (cells, how) => {
    const names = namesFor(cells);
    const once = cells.map((row) => Object.fromEntries(row.map(({ value }, column) => [names[column], value])));
    const { rows, report } = await cleanedInChunks(saved(cells, how), how.chunkBytes + how.copies - 1);
    expect(JSON.stringify(rows)).toBe(JSON.stringify(Array(how.copies).fill(once).flat()));
    expect(report).toMatchObject({ read: rows.length, cleaned: rows.length, rejected: 0 });
  });
  await fc.assert(property, SETTINGS);
});

test("in any text at all, every row is counted, and chunking changes nothing", async () => {
  const pieces = [
    "a",
    "é",
    "1",
    "2.5",
    ",",
    ",",
    ";",
    '"',
    "'",
    "\\",
    "\n",
    "\n",
    "\r",
    " ",
    "#",
    "Total",
    "```",
    "---",
    "{",
    "[",
    "]",
    '{"a":1}',
  ];
  const text = fc
    .array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" })
    .map((parts) => Buffer.from(parts.join("")));
  const refusal = (error) => {
    expect(error.name).toBe("FileError");
    return error.message;
  };
  const property = fc.asyncProperty(text, fc.integer({ min: 1, max: 9 }), async (bytes, size) => {
    const whole = await cleanedInChunks(bytes, 1e6).catch(refusal);
    expect(await cleanedInChunks(bytes, size).catch(refusal)).toEqual(whole);
    if (typeof whole === "string") return;
    const { rows, rejects, report } = whole;
    expect(report).toMatchObject({
      read: rows.length + rejects.length,
      cleaned: rows.length,
      rejected: rejects.length,
    });
  });
  await fc.assert(property, { ...SETTINGS, numRuns: 500 });
});

const SPELLINGS = [
  ["1", "-7", "1.234", "1,234", "12,5", "2.5", "1.000", "1 234,5", "1'234.5", "1.234,5", "1,234.5", "(5)", "1e-3"],
  ["1", "3000000000", "9007199254740993", "0.1234567890123456789", "1".repeat(30), "NaN", "1.5E+20", "007", "-0"],
  ["$5", "$1,234", "$1,234.50", "5 €", "1.234 €", "1,5 €", "5%", "1,5%", "2.5%"],
  ["2021-06-25", "25/06/2021", "06/25/2021", "03/04/2021", "25.06.21", "03.04.21", "5 June 2021", "2021/06/25"],
  ["2021-06-25", "2021-06-25 09:30", "2021-06-25T09:30:00Z", "2021-06-25T09:30+02:00", "25/06/2021 9:30", "09:30"],
  ["true", "FALSE", "yes", "No", "1", "x"],
];
const GAPS = ["", "NA", "-", "***", "..", " "];

test("inference rejects no row, and its schema gives the same rows again", async () => {
  const column = fc
    .tuple(
      fc.constantFrom(...SPELLINGS).chain((all) => fc.subarray(all, { minLength: 1, maxLength: 3 })),
      fc.subarray(GAPS, { maxLength: 1 }),
    )
    .chain((choices) => fc.array(fc.constantFrom(...choices.flat()), { minLength: 8, maxLength: 8 }));
  const options = fc.constantFrom(
    {},
    {},
    {},
    { culture: "de-DE" },
    { dateOrder: "mdy" },
    { timeZone: "Europe/Rome" },
    { nulls: ["1"] },
    { strict: true },
  );
  const property = fc.asyncProperty(
    fc.array(column, { minLength: 1, maxLength: 4 }),
    options,
    async (columns, options) => {
      const lines = columns[0].map((_, row) => [`r${row}`, ...columns.map((cells) => cells[row])].join(";"));
      const text = `key;${columns.map((_, place) => `c${place}`).join(";")}\n${lines.join("\n")}\n`;
      const inferred = await cleaned(text, { options });
      expect(inferred).toMatchObject({ rejects: [], report: { cleaned: 8 } });
      const schema = JSON.parse(JSON.stringify(inferred.report.schema));
      expect((await cleaned(text, { schema })).rows).toEqual(inferred.rows);
    },
  );
  await fc.assert(property, { ...SETTINGS, numRuns: 500 });
});
