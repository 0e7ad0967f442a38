// Taking a schema, or making one from C# or JSON Schema, and matching its fields to the file's columns.
import { parseJsonDocument } from "../base/json-parse.ts";
import { isObject, keysOf } from "../base/values.ts";
import type { Warning } from "../base/warning.ts";
import { fieldMatcher, looseKey } from "../convert/records/keys.ts";
import { checkSchema, type Schema } from "../files/schema.ts";
import type { Definitions, RecordDefinition } from "../types/definitions.ts";
import { post } from "./api.ts";
import { byId, element, select, table } from "./dom.ts";
import { replaceKeepingPlace } from "./keep-place.ts";
import { rowRecordOf, withColumn } from "./schema-edits.ts";
import { showFailure } from "./status.ts";
import { notice } from "./warnings-view.ts";
import { type Apply, loading } from "./work.ts";

const NO_COLUMN = "(no column)";

/** `columnsOf` gives those of the file that is open. */
export function startSchemaPanel(apply: Apply, columnsOf: () => Promise<readonly string[]>): void {
  const [source, picker] = [byId<HTMLTextAreaElement>("schema-source"), byId<HTMLInputElement>("schema-picker")];
  async function use(): Promise<void> {
    try {
      const { schema, warnings } = await schemaFrom(source.value, columnsOf);
      byId("schema-notes").replaceChildren(...warnings.map(({ message }) => notice(message)));
      apply(loading(schema));
    } catch (error) {
      showFailure(error, byId("schema-notes"));
    }
  }
  byId("schema-use").addEventListener("click", use);
  byId("schema-choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    source.value = await picker.files![0]!.text();
    picker.value = "";
    await use();
  });
}

async function schemaFrom(
  source: string,
  columnsOf: () => Promise<readonly string[]>,
): Promise<{ schema: Schema; warnings: readonly Warning[] }> {
  const json = parseJsonDocument(source);
  if (isObject(json) && "version" in json && "type" in json) {
    const schema = checkSchema(json);
    if (!rowRecordOf(schema)) throw new Error("The playground shows only rows whose type is a record.");
    return { schema, warnings: [] };
  }
  const { value: types, warnings } = await post<{ value: Definitions; warnings: Warning[] }>("define", { source });
  const columns = await columnsOf();
  const columnsMatched = (type: string): number => {
    const match = fieldMatcher(rowRecordOf({ types, type })!);
    return columns.filter((column) => match(column).length > 0).length;
  };
  const [type] = rowTypesIn(types).sort((a, b) => columnsMatched(b) - columnsMatched(a));
  if (type === undefined) throw new Error("There is no class or record in it that could be a row.");
  return { schema: { version: 1, type, types }, warnings };
}

function rowTypesIn(types: Definitions): string[] {
  return keysOf(types).filter(
    (type) =>
      !type.includes("<") &&
      !(types[type] as RecordDefinition).abstract &&
      rowRecordOf({ types, type })?.fields().length,
  );
}

/** With no schema, there is nothing to match. */
export function showMapping(schema: Schema | undefined, columns: readonly string[], apply: Apply): void {
  replaceKeepingPlace(byId("mapping"), schema ? mappingView(schema, columns, apply) : [], "schema-use");
}

function mappingView(schema: Schema, columns: readonly string[], apply: Apply): Node[] {
  const record = rowRecordOf(schema)!;
  const fieldOf = (column: string): number | undefined => fieldMatcher(record)(column)[0];
  const isByName = (column: string): boolean => record.fields().some(({ name }) => looseKey(name) === looseKey(column));
  const rows = record.fields().map(({ name, type, compute }, field) => {
    const none = compute === undefined ? NO_COLUMN : "(calculated)";
    const own = columns.find((column) => fieldOf(column) === field);
    // An alias can give a field another column, but nothing can take from it the one that has its name.
    const choices =
      own !== undefined && isByName(own) ? [own] : [none, ...columns.filter((column) => !isByName(column))];
    const choose = (column: string): void =>
      apply(loading(withColumn(schema, name, column === none ? undefined : column, columns)));
    const choice = select({ id: `column-${field}`, "aria-label": `Column for ${name}` }, choices, own ?? none, choose);
    choice.disabled = choices.length === 1;
    choice.classList.toggle("unmatched", own === undefined && compute === undefined);
    return [element("td", {}, name, " ", element("small", {}, type.name)), element("td", {}, choice)];
  });
  const types = [...new Set([schema.type, ...rowTypesIn(schema.types ?? {})])];
  const rowType = select({ id: "row-type" }, types, schema.type, (type) => apply(loading({ ...schema, type })));
  const unused = columns.filter((column) => fieldOf(column) === undefined);
  return [
    element("label", {}, "Each row is a ", rowType),
    element("div", { id: "fields", class: "scroll" }, table(["Field", "The file's column"], rows)),
    element(
      "small",
      {},
      "A column with a field's own name is always for that field. ",
      unused.length > 0 && `For no field: ${unused.join(", ")}`,
    ),
  ];
}
