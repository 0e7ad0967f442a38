// The DDL of the table that a dataset's rows are, in the format that its schema names.

import { RequestError } from "../../base/errors.ts";
import { show } from "../../base/issues.ts";
import { isDecimal, MOST_FIXED_DIGITS } from "../../scalars/decimal.ts";
import { isFloat } from "../../scalars/float.ts";
import { isInteger } from "../../scalars/integer.ts";
import type { Scalar } from "../../scalars/scalar.ts";
import { scalarOf } from "../../types/type.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";
import { planRows } from "../plan/row-plan.ts";
import type { Schema } from "../schema.ts";
import { whyNotNested } from "./parquet/columns.ts";
import { shown } from "./shown.ts";

const INTEGERS: Readonly<Record<number, string>> = {
  8: "tinyint",
  16: "smallint",
  32: "int",
  64: "bigint",
  128: "decimal(20,0)",
};

export interface AthenaTable {
  readonly name: string;
  /** Such as `s3://bucket/clean/orders/`. */
  readonly location: string;
}

export function athenaDdl(schema: Schema, { name, location }: AthenaTable): string {
  const isParquet = schema.to === "parquet";
  const { root } = planRows({
    schema,
    columns: undefined,
    asText: false,
    isPortable: isParquet,
    spelledReaders: (base) => (_, type, settings) => base.readerFor(type, settings),
  });
  if (root.names.length === 0)
    throw new RequestError("a table needs columns, and a row of this schema has no fields", "schema");
  if (!/^s3:\/\/[^'\\\p{Cc}]+$/u.test(location))
    throw new RequestError("the location must be an s3:// address with no quote or backslash in it", "location");
  const columns = fieldsOf(shown(root), isParquet).map(([column, type]) => `  ${column} ${type}`);
  const format = isParquet ? "STORED AS PARQUET" : "ROW FORMAT SERDE 'org.openx.data.jsonserde.JsonSerDe'";
  const table = name.toLowerCase().replace(/[^a-z\d]+/g, "_");
  return `CREATE EXTERNAL TABLE \`${table}\` (\n${columns.join(",\n")}\n)\n${format}\nLOCATION '${location.replace(/\/?$/, "/")}';`;
}

/** Athena finds a column by its name in lower case, and reads null where it finds none, so no name may be changed here. */
function fieldsOf({ names, children }: ColumnPlan, isParquet: boolean): [name: string, type: string][] {
  const seen = new Set<string>();
  return names.map((name, field) => {
    const isRepeated = seen.size === seen.add(name.toLowerCase()).size;
    if (isRepeated || /^$|[`.,:;<>\p{Cc}]/u.test(name)) {
      const reason = isRepeated
        ? "differs from another only in letter case"
        : "has a character that Athena's names cannot";
      throw new RequestError(
        `the field ${show(name)} ${reason}; rename it, and keep this name among its aliases`,
        "schema",
      );
    }
    return [`\`${name.toLowerCase()}\``, typeOf(children[field]!, isParquet)];
  });
}

function typeOf(plan: ColumnPlan, isParquet: boolean): string {
  const parts = (): string[] => plan.children.map((child) => typeOf(child, isParquet));
  const scalar = scalarOf(plan.type);
  if (scalar) return scalarType(scalar, plan, isParquet);
  if (plan.children.length === 0 || whyNotNested(plan)) return "string";
  if (plan.form === "record") return `struct<${fieldsOf(plan, isParquet).map((field) => field.join(":"))}>`;
  return plan.form === "list" ? `array<${parts()}>` : `map<${isParquet ? parts()[0] : "string"},${parts()[1]}>`;
}

function scalarType(scalar: Scalar, { path }: ColumnPlan, isParquet: boolean): string {
  if (isInteger(scalar)) {
    const { range } = scalar;
    if (range && range.bits <= 64) return INTEGERS[range.min < 0n ? range.bits : 2 * range.bits]!;
    return isParquet ? `decimal(${MOST_FIXED_DIGITS},0)` : "string";
  }
  if (isFloat(scalar)) return scalar.bits === 64 ? "double" : "float";
  if (isDecimal(scalar)) {
    if (scalar.fixed) return `decimal(${scalar.fixed.precision},${scalar.fixed.scale})`;
    if (isParquet)
      throw new RequestError(
        `${path.name} is a plain decimal; give it a precision and a scale, such as decimal(18,2)`,
        "schema",
      );
  }
  if (scalar.name === "bool" || scalar.name === "date") return scalar.name === "bool" ? "boolean" : "date";
  // The JSON reader has no binary, and would cut a time to milliseconds.
  if (!isParquet) return "string";
  return scalar.name === "bytes"
    ? "binary"
    : scalar.name === "datetime" || scalar.name === "timestamp"
      ? "timestamp"
      : "string";
}
