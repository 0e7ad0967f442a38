// The changes that a click can make to a schema.
import { cut } from "../base/issues.ts";
import type { Options } from "../base/options.ts";
import { entriesOf, getOwn, objectFrom } from "../base/values.ts";
import { scopeOf } from "../convert/scope.ts";
import type { Schema } from "../files/schema.ts";
import type { Definitions, FieldDefinition, RecordDefinition } from "../types/definitions.ts";
import { type RecordType, withoutNull } from "../types/type.ts";

export const COMMON_TYPES =
  "string bool int32 int64 bigint float64 decimal decimal(18,2) decimal(38,10) date time datetime timestamp duration guid uri".split(
    " ",
  );

/** Makes a field's definition from the one it has. */
export type FieldChange = (field: FieldDefinition) => FieldDefinition;

/** Throws a `RequestError` if the schema is wrong. */
export function rowRecordOf({ types, type }: Pick<Schema, "types" | "type">): RecordType | undefined {
  const row = withoutNull(scopeOf({ types }).typeNamed(type));
  return row.kind === "record" ? row : undefined;
}

/** An inherited field is changed in the record that declares it. */
export function withField(schema: Schema, name: string, change: FieldChange): Schema {
  const { path } = rowRecordOf(schema)!
    .fields()
    .find((field) => field.name === name)!;
  const types = entriesOf(schema.types!).map(([typeName, definition]): [string, Definitions[string]] => {
    const { fields = {} } = definition as RecordDefinition;
    const field = getOwn(fields, name);
    if (field === undefined || path !== `types.${cut(typeName)}.fields.${cut(name)}`) return [typeName, definition];
    const changed = change(typeof field === "string" ? { type: field } : field);
    const short = Object.values(changed).filter((member) => member !== undefined).length === 1 ? changed.type : changed;
    return [
      typeName,
      { ...definition, fields: objectFrom(entriesOf(fields).map(([key, old]) => [key, key === name ? short : old])) },
    ];
  });
  return { ...schema, types: objectFrom(types) };
}

/** Markers such as `***` were inferred for numbers, and in text they would wipe out real values. */
export function retype(type: string): FieldChange {
  return (field) => {
    const { nulls, moreNulls, ...others } = field.options ?? {};
    const kept = type.startsWith("string") ? others : (field.options ?? {});
    return { ...field, type, options: Object.keys(kept).length > 0 ? kept : undefined };
  };
}

export function addOptions(options: Options): FieldChange {
  return (field) => ({ ...field, options: { ...field.options, ...options } });
}

/** Has one field read `column`, and no other of the file's `columns` by an alias. */
export function withColumn(
  schema: Schema,
  name: string,
  column: string | undefined,
  columns: readonly string[],
): Schema {
  const fields = rowRecordOf(schema)!
    .fields()
    .filter((field) => field.name === name || field.aliases.includes(column!))
    // The other field lets go first, since no two may have one alias.
    .sort((a, b) => Number(a.name === name) - Number(b.name === name));
  return fields.reduce((changed, { name: own, aliases: old }) => {
    const kept = old.filter((alias) => (own === name ? !columns.includes(alias) : alias !== column));
    const aliases = own === name && column !== undefined && column !== name ? [...kept, column] : kept;
    return withField(changed, own, (field) => ({ ...field, aliases: aliases.length > 0 ? aliases : undefined }));
  }, schema);
}
