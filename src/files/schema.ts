import { RequestError } from "../base/errors.ts";
import { Failure } from "../base/issues.ts";
import { parseJsonDocument } from "../base/json-parse.ts";
import type { Options } from "../base/options.ts";
import {
  anything,
  checkMembers,
  described,
  either,
  object,
  oneOf,
  required,
  type Shape,
  shape,
  text,
  wholeNumber,
} from "../base/shapes.ts";
import { checkOptions } from "../scalars/check-options.ts";
import type { Definitions } from "../types/definitions.ts";

const inputFormats = ["csv", "jsonl", "json", "xlsx"] as const;

/** Pins what would otherwise be detected. */
export interface FileOptions {
  readonly format?: (typeof inputFormats)[number];
  /** Such as `utf-8`, `utf-16le`, `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** Null for a file of one column. */
  readonly delimiter?: string | null;
  readonly quote?: string;
  /** How a quote is written inside a quoted cell. */
  readonly escape?: "double" | "backslash";
  /** Null for a file with no header. */
  readonly headerLine?: number | null;
  /** A sheet's name, or its place from 1. */
  readonly sheet?: string | number;
}

export interface Schema {
  readonly version: 1;
  /** The type of a row. */
  readonly type: string;
  readonly types?: Definitions;
  readonly options?: Options;
  readonly file?: FileOptions;
}

const none = shape<null>("null", { type: "null" }, (value) => value === null);
const punctuation = shape<string>(
  "one ASCII character that is no letter or digit",
  { type: "string", minLength: 1, maxLength: 1 },
  (value) => typeof value === "string" && /^[^\w\r\n\0\\\u0080-\uffff]$/.test(value),
);
const place = wholeNumber(1, 2 ** 31);

export const fileShapes = {
  format: described(oneOf(inputFormats), "the input's format"),
  encoding: described(text, "the input's encoding, such as utf-8, windows-1251 or shift_jis"),
  delimiter: described(either(punctuation, none), "the character between cells"),
  quote: described(punctuation, "the character around quoted cells"),
  escape: described(oneOf(["double", "backslash"]), "how a quote is written inside a quoted cell"),
  headerLine: described(either(place, none), "the line of the header"),
  sheet: described(either(text, place), "a workbook's sheet, by name or by place from 1"),
} satisfies Record<keyof FileOptions, Shape>;

const schemaShapes = {
  $schema: anything,
  version: required(shape<1>("1, the only version there is", { const: 1 }, (value) => value === 1)),
  type: required(text),
  types: object,
  options: object,
  file: object,
};

export function checkFileOptions(given: unknown, path = "file"): FileOptions {
  const file = checkMembers(given ?? {}, fileShapes, path);
  if (file.delimiter === (file.quote ?? '"'))
    throw new RequestError(`${path}.delimiter must differ from the quote`, `${path}.delimiter`);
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
