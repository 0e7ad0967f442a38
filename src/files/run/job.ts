import { RequestError } from "../../base/errors.ts";
import { printJson } from "../../base/json-print.ts";
import type { Options } from "../../base/options.ts";
import type { Warning } from "../../base/warning.ts";
import { keyMatcher } from "../../convert/records/keys.ts";
import { type Scope, scopeOf } from "../../convert/scope.ts";
import { checkOptions } from "../../scalars/check-options.ts";
import { type Type, withoutNull } from "../../types/type.ts";
import type { Expected } from "../delimited/names.ts";
import type { Source } from "../input/source.ts";
import { type OpenTable, openTable } from "../open-table.ts";
import { checkFileOptions, checkSchema, type FileOptions, type Schema } from "../schema.ts";

/** How a file is to be read. */
export interface Reading {
  /** Without one, the types are inferred from the whole file. */
  readonly schema?: Schema;
  /** The schema's own options win over these. */
  readonly options?: Options;
  /** These win over the schema's own. */
  readonly file?: FileOptions;
  /** Reads every cell as the text it is, untrimmed. */
  readonly asText?: boolean;
}

/** A `Reading`, checked, with the schema's options and pins merged into it. It is plain JSON. */
export interface Job {
  readonly schema: Schema | undefined;
  readonly options: Options;
  readonly file: FileOptions;
  readonly asText: boolean;
  readonly warnings: readonly Warning[];
}

export function jobOf(reading: Reading): Job {
  const schema = reading.schema === undefined ? undefined : checkSchema(reading.schema);
  if (schema && reading.asText) throw new RequestError("give a schema or asText, not both", "asText");
  const [outer, inner] = [checkOptions(reading.options), checkOptions(schema?.options)];
  const overruled = (Object.keys(outer) as (keyof Options)[]).filter(
    (name) => name in inner && printJson(inner[name]) !== printJson(outer[name]),
  );
  const job = {
    schema,
    options: { ...outer, ...inner },
    file: checkFileOptions({ ...schema?.file, ...checkFileOptions(reading.file) }),
    asText: reading.asText ?? false,
    warnings: overruled.map((name) => ({
      code: "overruled",
      message: `the schema sets ${name}, and that wins; to use another, change the schema`,
    })),
  };
  // A bad schema is refused before any of the file is read.
  if (schema) rowTypeOf(schema);
  return job;
}

export function rowTypeOf(schema: Schema): { scope: Scope; type: Type } {
  const scope = scopeOf(schema);
  return { scope, type: withoutNull(scope.typeNamed(schema.type, "schema.type")) };
}

/** A schema that holds the job's options and pins, so that it alone repeats the job. */
export function completeSchema({ options, file }: Job, { type, types }: Pick<Schema, "type" | "types">): Schema {
  const isSet = (part: object): boolean => Object.keys(part).length > 0;
  return {
    version: 1,
    type,
    ...(types && { types }),
    ...(isSet(options) && { options }),
    ...(isSet(file) && { file }),
  };
}

/** `encoding` is one that an earlier pass has found. */
export function openJob(source: Source, { schema, file, asText }: Job, encoding = file.encoding): Promise<OpenTable> {
  return openTable(source, {
    pinned: { ...file, encoding },
    expected: schema && expectedOf(rowTypeOf(schema).type),
    trims: !asText,
  });
}

function expectedOf(type: Type): Expected | undefined {
  if (type.kind !== "record") return undefined;
  const match = keyMatcher(type.fields());
  const names = type.fields().flatMap((field) => (field.compute === undefined ? [field.name] : []));
  return { names, matches: (name) => match(name).length > 0 || name === type.discriminator };
}
