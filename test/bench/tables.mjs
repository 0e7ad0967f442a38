// The benchmark's tables, from a seed. All spellings of one table clean to the same rows.
import { closeSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";

let state = 2654435761;
export function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return Math.floor(((state >>> 0) / 2 ** 32) * limit);
}
export const pick = (list) => list[below(list.length)];
const hex = (length) => Array.from({ length }, () => below(16).toString(16)).join("");
const orBlank = (text) => (below(50) ? text : "");
const quote = (text) => (/[,;"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

const given = ["Anna", "Robert", "Maria", "John", "Wei", "Priya", "José", "Zoë"];
const family = ["Smith", "Garcia", "Brown", "Patel", "Kim", "Müller", "山田", "Taylor"];
export const statuses = ["active", "pending", "closed", "failed"];
const fields = {
  id: "int32",
  ref: "int64",
  name: "string",
  amount: "decimal(12,2)?",
  ratio: "float64?",
  active: "bool",
  day: "date?",
  at: "timestamp",
  guid: "guid",
  status: "Status",
};
export const schema = { version: 1, type: "Row", types: { Status: { enum: statuses }, Row: { fields } } };

export const checkedSchema = {
  ...schema,
  types: {
    ...schema.types,
    Row: { fields: { ...fields, amount: { type: fields.amount, check: "value > -1000000" } } },
  },
};

/** Every cell is text, as a CSV reader gives it. */
export function makeRow(id) {
  const [first, last, style] = [pick(given), pick(family), below(100)];
  return {
    id: String(id),
    ref: String((BigInt(1 + below(2 ** 31 - 2)) << 32n) | BigInt(below(2 ** 32))),
    name: style < 10 ? `${last}, ${first}` : style < 11 ? `${first} "X" ${last}` : `${first} ${last}`,
    amount: orBlank(`${below(10) ? "" : "-"}${1 + below(99_999)}.${String(below(100)).padStart(2, "0")}`),
    ratio: orBlank(String((1 + below(99_999_999)) / 1e6)),
    active: String(below(2) === 0),
    day: orBlank(new Date(9e11 + below(9000) * 864e5).toISOString().slice(0, 10)),
    at: new Date(1.5e12 + below(2e8) * 1000 + below(1000)).toISOString(),
    guid: [8, 4, 4, 4, 12].map(hex).join("-"),
    status: pick(statuses),
  };
}

const FAULTS = [
  { id: "12abc" },
  { amount: "12.3.4" },
  { day: "2023-02-30" },
  { active: "perhaps" },
  { guid: "0f8fad5b" },
  { status: "lost" },
];

/** One row in ten gets one bad cell. */
export const spoil = (row) => (row.id % 10 === 0 ? { ...row, ...FAULTS[(row.id / 10) % FAULTS.length] } : row);

const european = (row) => ({
  ...row,
  amount: row.amount.replace(".", ",").replace(/(\d)(\d{3},)/, "$1.$2"),
  ratio: row.ratio.replace(".", ","),
  active: row.active.toUpperCase(),
  day: row.day.split("-").reverse().join("."),
  guid: row.guid.toUpperCase(),
  status: row.status.toUpperCase(),
});

const grouped = new Intl.NumberFormat("en-US");
const longDay = new Intl.DateTimeFormat("en-US", { dateStyle: "full", timeZone: "UTC" });

/** No cell but the name is in its machine form. */
const worded = (row) => {
  const [, day, month, year, clock] = new Date(row.at).toUTCString().split(" ");
  return {
    ...row,
    id: `+${row.id}`,
    ref: grouped.format(BigInt(row.ref)),
    amount: row.amount && `${row.amount.replace(/(\d)(\d{3}\.)/, "$1 $2").replace("-", "−")} €`,
    ratio: row.ratio && Number(row.ratio).toExponential().toUpperCase(),
    active: row.active === "true" ? "Y" : "N",
    day: row.day && longDay.format(new Date(row.day)),
    at: `${day} ${month} ${year} ${clock}${row.at.slice(19, 23)} GMT`,
    guid: `{${row.guid.toUpperCase()}}`,
    status: row.status[0].toUpperCase() + row.status.slice(1),
  };
};

export const wordedQuery = `SELECT id::INT id, replace(ref, ',', '')::BIGINT "ref", name,
  translate(amount, '− €', '-')::DECIMAL(12,2) amount, ratio::DOUBLE ratio, active = 'Y' active,
  strptime(day, '%A, %B %d, %Y')::DATE "day", strptime("at", '%d %b %Y %H:%M:%S.%g GMT') "at", guid::UUID guid, lower(status) status
  FROM read_csv('worded.csv', all_varchar = true)`;

const typed = (row) => ({
  ...row,
  id: Number(row.id),
  amount: row.amount || null,
  ratio: row.ratio ? Number(row.ratio) : null,
  active: row.active === "true",
  day: row.day || null,
});

const delimited = (names, spell = (row) => row, delimiter = ",", end = "\n") => ({
  header: names.join(delimiter) + end,
  line: (row) => Object.values(spell(row)).map(quote).join(delimiter) + end,
});

const spellings = {
  "tidy.csv": delimited(Object.keys(fields)),
  "european.csv": delimited(Object.keys(fields), european, ";", "\r\n"),
  "worded.csv": delimited(Object.keys(fields), worded),
  "bad.csv": delimited(Object.keys(fields), spoil),
  "tidy.jsonl": { header: "", line: (row) => `${JSON.stringify(typed(row))}\n` },
};

export function writeFiles(folder, outputs, rows, make) {
  state = 2654435761;
  const files = outputs.map(([name, spelling]) => ({ ...spelling, file: openSync(join(folder, name), "w") }));
  for (const { file, header } of files) writeSync(file, header);
  for (let done = 0; done < rows; done += 10_000) {
    const batch = Array.from({ length: Math.min(10_000, rows - done) }, (_, index) => make(done + index + 1));
    for (const { file, line } of files) writeSync(file, batch.map(line).join(""));
  }
  for (const { file } of files) closeSync(file);
}

const WORDS =
  "the parcel was left at reception customer asked for a refund naïve façade délai 東京 not yet confirmed".split(" ");
const notes = Array.from({ length: 40 }, (_, index) => `note${index + 1}`);

/** Most cells need quotes, a quarter have quotes inside, and one row in three has a line break somewhere. */
function makeWideRow(id) {
  const note = () => {
    const words = Array.from({ length: 2 + below(6) }, () => pick(WORDS));
    return `${below(4) ? words[0] : `"${words[0]}"`}${below(100) ? pick([", ", ", ", " "]) : "\n"}${words.slice(1).join(" ")}`;
  };
  return { id: String(id), ...Object.fromEntries(notes.map((name) => [name, note()])) };
}

export function writeTables(folder, rows) {
  writeFiles(folder, Object.entries(spellings), rows, makeRow);
  writeFiles(
    folder,
    [
      ["long.csv", spellings["tidy.csv"]],
      ["long-bad.csv", spellings["bad.csv"]],
    ],
    10 * rows,
    makeRow,
  );
  writeFiles(folder, [["wide.csv", delimited(["id", ...notes])]], rows / 10, makeWideRow);
}

export function writeTidy(folder, rows) {
  writeFiles(folder, [["tidy.csv", spellings["tidy.csv"]]], rows, makeRow);
}

export const wideSchema = {
  version: 1,
  type: "Row",
  types: { Row: { fields: { id: "int32", ...Object.fromEntries(notes.map((name) => [name, "string"])) } } },
};
