import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { printJson } from "../base/json-print.ts";
import type { Options } from "../base/options.ts";
import { didYouMean } from "../base/suggest.ts";
import type { Warning } from "../base/warning.ts";
import { fieldMatcher } from "../convert/records/keys.ts";
import { type Scope, scopeOf } from "../convert/scope.ts";
import { checkOptions, optionShapes } from "../scalars/check-options.ts";
import { isNumeric } from "../scalars/scalar.ts";
import { isCollection, type Type, underlying, withoutNull } from "../types/type.ts";
import { categorizerFor } from "./detect/categories.ts";
import type { Expected } from "./detect/names.ts";
import { type Edit, withEdits } from "./read/edits.ts";
import { unusedFillDownWarnings, withFillDown } from "./read/fill-down.ts";
import type { Source } from "./read/input/source.ts";
import { type OpenTable, openTable } from "./read/open-table.ts";
import type { Tuning } from "./read/table.ts";
import { USUAL_TUNING } from "./read/table.ts";
import { checkFileOptions, checkSchema, type FileOptions, fileShapes, type Schema } from "./schema.ts";

/** How a file is to be read. */
export interface CleanOptions {
  /** Without one, the types are inferred from the whole file. */
  readonly schema?: Schema;
  /** The schema's own options win over these. */
  readonly options?: Options;
  /** These win over the schema's own. */
  readonly file?: FileOptions;
  /** Reads every cell as the text it is, untrimmed. */
  readonly asText?: boolean;
  /** Without a schema, infers types for the records and lists inside a row, in place of `any`. */
  readonly nested?: boolean;
}

/** A `CleanOptions`, checked, with the schema's options and pins merged into it. It is plain JSON. */
export interface CheckedOptions {
  readonly schema: Schema | undefined;
  readonly options: Options;
  readonly file: FileOptions;
  readonly asText: boolean;
  readonly nested: boolean;
  readonly warnings: readonly Warning[];
  readonly tuning: Tuning;
  readonly edits?: readonly Edit[];
}

export const READING_KEYS = ["schema", "options", "file", "asText", "nested"];

/** A key that a request does not know was once passed over, so it gets a warning and not an error. */
export function unknownKeyWarnings(request: object, known: readonly string[]): Warning[] {
  const hintFor = (key: string): string => {
    const home = Object.hasOwn(optionShapes, key) ? "options" : Object.hasOwn(fileShapes, key) ? "file" : undefined;
    return home ? `; write { ${home}: { ${key} } }` : didYouMean(key, known) || `; the keys are ${known.join(", ")}`;
  };
  return Object.entries(request)
    .filter(([key, value]) => value !== undefined && !known.includes(key))
    .map(([key]) => ({
      code: "unknown-key",
      message: `the request's ${show(key)} is not known, and has no effect${hintFor(key)}`,
    }));
}

export function checkCleanOptions(given: CleanOptions, warnings: readonly Warning[] = []): CheckedOptions {
  const schema = given.schema === undefined ? undefined : checkSchema(given.schema);
  if (schema && given.asText) throw new RequestError("give a schema or asText, not both", "asText");
  const [outer, inner] = [checkOptions(given.options), checkOptions(schema?.options)];
  const overruled = (Object.keys(outer) as (keyof Options)[]).filter(
    (name) => name in inner && printJson(inner[name]) !== printJson(outer[name]),
  );
  // A bad schema is refused here, before any of the file is read.
  const aboutSchema = schema ? unusedFillDownWarnings(schema, rowTypeOf(schema).type) : [];
  return {
    schema,
    options: { ...outer, ...inner },
    file: mergedPins(schema?.file, checkFileOptions(given.file)),
    asText: given.asText ?? false,
    nested: given.nested ?? false,
    tuning: USUAL_TUNING,
    warnings: [
      ...warnings,
      ...aboutSchema,
      ...overruled.map((name) => ({
        code: "overruled",
        message: `the schema sets ${name}, and that wins; to use another, change the schema`,
      })),
    ],
  };
}

/** A pin replaces the schema's, and any that it cannot stand beside. */
function mergedPins(inSchema: FileOptions | undefined, given: FileOptions): FileOptions {
  const replaced = {
    ...(given.widths && { delimiter: undefined }),
    ...(given.delimiter !== undefined && { widths: undefined }),
    ...(given.headerLine === null && { headerRows: undefined }),
  };
  return checkFileOptions({ ...inSchema, ...replaced, ...given });
}

export function rowTypeOf(schema: Schema): { scope: Scope; type: Type } {
  const scope = scopeOf(schema);
  return { scope, type: withoutNull(scope.typeNamed(schema.type, "schema.type")) };
}

/** A schema that holds the options and pins, so that it alone repeats the run. */
export function completeSchema(
  { options, file }: Pick<CheckedOptions, "options" | "file">,
  { type, types, to }: Pick<Schema, "type" | "types" | "to">,
): Schema {
  const isSet = (part: object): boolean => Object.keys(part).length > 0;
  return {
    version: 1,
    type,
    ...(types && { types }),
    ...(isSet(options) && { options }),
    ...(isSet(file) && { file }),
    ...(to && { to }),
  };
}

/** `encoding` is one that an earlier pass has found. */
export async function openWith(
  source: Source,
  { schema, options, file, asText, tuning, edits }: CheckedOptions,
  encoding = file.encoding,
): Promise<OpenTable> {
  const expected = schema && expectedOf(schema);
  const asRead = await openTable(source, {
    pinned: { ...file, encoding },
    hasSchema: schema !== undefined,
    expected,
    trims: !asText,
    categorize: categorizerFor(options),
    tuning,
  });
  const table = edits?.length ? withEdits(asRead, edits) : asRead;
  return expected ? withFillDown(table, expected.type) : table;
}

export async function withTable<T>(
  source: Source,
  options: CheckedOptions,
  work: (table: OpenTable) => T | Promise<T>,
  encoding?: string,
): Promise<T> {
  const table = await openWith(source, options, encoding);
  try {
    return await work(table);
  } finally {
    await table.close();
  }
}

function expectedOf(schema: Schema): Expected | undefined {
  const { scope, type } = rowTypeOf(schema);
  if (type.kind !== "record") return undefined;
  const match = fieldMatcher(type);
  const names = type.fields().flatMap((field) => (field.compute === undefined ? [field.name] : []));
  const holds: Expected["holds"] = (name) => {
    const field = type.fields()[match(name)[0] ?? -1];
    const core = field && underlying(field.type);
    if (core?.kind === "scalar" && isNumeric(core.scalar)) return "number";
    if (!core || core.kind === "scalar" || core.kind === "enum") return core && "value";
    return isCollection(core) && core.kind !== "dictionary" ? "list" : "object";
  };
  return {
    registry: scope.registry,
    type,
    names,
    holds,
    matches: (name) => match(name).length > 0 || name === type.discriminator,
  };
}
