import { RequestError } from "../base/errors.ts";
import { Failure } from "../base/issues.ts";
import { parseJsonDocument } from "../base/json-parse.ts";
import { limits } from "../base/limits.ts";
import type { Options } from "../base/options.ts";
import {
  anything,
  checkMembers,
  described,
  either,
  flag,
  object,
  oneOf,
  required,
  type Shape,
  shape,
  text,
  wholeNumber,
  wholeNumbers,
} from "../base/shapes.ts";
import { checkOptions } from "../scalars/check-options.ts";
import type { Definitions } from "../types/definitions.ts";

const inputFormats = ["csv", "jsonl", "json", "xml", "xlsx", "xls", "xlsb", "ods"] as const;

export const datasetFormats = ["jsonl", "jsonl.gz", "parquet"] as const;

/** Pins what would otherwise be detected. */
export interface FileOptions {
  readonly format?: (typeof inputFormats)[number];
  /** Such as `utf-8`, `utf-16le`, `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** Null for a file of one column, and `spaces` where any run of spaces parts two cells. */
  readonly delimiter?: string | null;
  /** In place of a delimiter: how many characters each column takes. The last takes the rest of the line. */
  readonly widths?: readonly number[];
  readonly quote?: string;
  /** How a quote is written inside a quoted cell. */
  readonly escape?: "double" | "backslash";
  /** Null for a file with no header. */
  readonly headerLine?: number | null;
  /** How many rows the header takes, from its first. The data starts right after them. */
  readonly headerRows?: number;
  /** A sheet's name, or its place from 1. */
  readonly sheet?: string | number;
  /** Which of several tables to read, from 1. */
  readonly table?: number;
  /** The table's last line. All that follows is set aside. */
  readonly lastLine?: number;
  /** What becomes of totals and subtotals. */
  readonly totals?: "skip" | "keep";
  /** What becomes of notes, comments and headings among and below the rows. */
  readonly notes?: "skip" | "keep";
  /** What becomes of a row that has fewer cells than the header. */
  readonly shortRows?: "reject" | "pad";
  /** Sets nothing aside: the first line is the header unless `headerLine` says otherwise, and every other is a row. */
  readonly keepAll?: boolean;
  /** Where the rows are in JSON or XML. */
  readonly path?: string;
  /** Whose objects around each JSON value, such as `{ "N": "3" }`, are taken off. */
  readonly wrappers?: "dynamodb" | "mongodb" | "dotnet" | "none";
}

export interface Schema {
  readonly version: 1;
  /** The type of a row. */
  readonly type: string;
  readonly types?: Definitions;
  readonly options?: Options;
  readonly file?: FileOptions;
  /** The format of a dataset's rows in the bucket. Parquet there is always portable. */
  readonly to?: (typeof datasetFormats)[number];
}

const none = shape<null>("null", { type: "null" }, (value) => value === null);
const punctuation = shape<string>(
  "one ASCII character that is no letter or digit",
  { type: "string", minLength: 1, maxLength: 1 },
  (value) => typeof value === "string" && /^[^\w\r\n\0\\\u0080-\uffff]$/.test(value),
);
const separator = shape<string>(
  "spaces, or up to 8 characters that are no letters, digits, backslashes or line breaks",
  { type: "string", minLength: 1, maxLength: 8 },
  (value) => typeof value === "string" && /^(?:spaces|[^\w\r\n\0\\\p{Cs}]{1,8})$/u.test(value),
);
const skipOrKeep = oneOf(["skip", "keep"]);
const place = wholeNumber(1, 2 ** 31);

export const fileShapes = {
  format: described(oneOf(inputFormats), "the input's format"),
  encoding: described(text, "the input's encoding, such as utf-8, windows-1251 or shift_jis"),
  delimiter: described(either(separator, none), "what stands between cells"),
  widths: described(wholeNumbers(1, limits.rowBytes), "the columns' widths in characters, in place of a delimiter"),
  quote: described(punctuation, "the character around quoted cells"),
  escape: described(oneOf(["double", "backslash"]), "how a quote is written inside a quoted cell"),
  headerLine: described(either(place, none), "the line on which the header starts"),
  headerRows: described(wholeNumber(1, 1000), "how many rows the header takes"),
  sheet: described(either(text, place), "a workbook's sheet, by name or by place from 1"),
  table: described(place, "which of several tables to read, from 1"),
  lastLine: described(place, "the table's last line"),
  totals: described(skipOrKeep, "what becomes of totals and subtotals"),
  notes: described(skipOrKeep, "what becomes of notes among and below the rows"),
  shortRows: described(oneOf(["reject", "pad"]), "what becomes of a row with too few cells"),
  keepAll: described(flag, "set nothing aside: every line but the header is a row"),
  path: described(text, "where the rows are in JSON or XML, such as data.items or orders/order"),
  wrappers: described(
    oneOf(["dynamodb", "mongodb", "dotnet", "none"]),
    "whose typed wrappers are taken off JSON values",
  ),
} satisfies Record<keyof FileOptions, Shape>;

const schemaShapes = {
  $schema: anything,
  version: required(shape<1>("1, the only version there is", { const: 1 }, (value) => value === 1)),
  type: required(text),
  types: object,
  options: object,
  file: object,
  to: oneOf(datasetFormats),
};

export function checkFileOptions(given: unknown, path = "file"): FileOptions {
  const file = checkMembers(given ?? {}, fileShapes, path);
  if (file.delimiter?.includes(file.quote ?? '"'))
    throw new RequestError(`${path}.delimiter must differ from the quote`, `${path}.delimiter`);
  if (file.widths && file.delimiter !== undefined)
    throw new RequestError(`give ${path}.delimiter or ${path}.widths, not both`, `${path}.widths`);
  if (file.headerRows && file.headerLine === null)
    throw new RequestError(`${path}.headerRows is for a file that has a header`, `${path}.headerRows`);
  return file;
}

/** Its definitions are checked when it is used. */
export function checkSchema(given: unknown): Schema {
  const { $schema, ...schema } = checkMembers(given, schemaShapes, "schema");
  checkOptions(schema.options, "schema.options");
  checkFileOptions(schema.file, "schema.file");
  return schema as Schema;
}

export function parseSchema(json: string): Schema {
  const parsed = parseJsonDocument(json);
  if (parsed instanceof Failure) throw new RequestError(`the schema is ${parsed.issues[0]!.message}`, "schema");
  return checkSchema(parsed);
}
