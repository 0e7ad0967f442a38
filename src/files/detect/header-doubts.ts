// Where a header could have been read wrongly, the warning that says so.

import { show } from "../../base/issues.ts";
import type { Warning } from "../../base/warning.ts";
import { isYear } from "./categories.ts";
import { type GridRow, hasValues } from "./grid.ts";
import { compare, type Pattern } from "./pattern.ts";
import { isDecoration, isKeyAndValue } from "./wording.ts";

const doubt = (message: string): Warning[] => [{ code: "doubtful-header", message }];

export function noHeaderWarning({ line }: GridRow): Warning {
  const message = `line ${line} looks like data, so the file is read with no header; if it is one, set headerLine (--header-line)`;
  return { code: "no-header", message };
}

export function descriptionWarning(rows: readonly GridRow[], headerLine: number): Warning {
  const lines = rows.length > 1 ? `lines ${rows[0]!.line} to ${rows.at(-1)!.line} are` : `line ${rows[0]!.line} is`;
  const message = `the names are taken from line ${headerLine}, and ${lines} set aside as more about the columns; to change that, set headerLine or headerRows (--header-line, --header-rows)`;
  return { code: "header-rows", message };
}

export function rowNamesWarnings({ line, isQuoted }: GridRow): Warning[] {
  // R puts quotes around every name.
  if (isQuoted.every(Boolean)) return [];
  return doubt(
    `line ${line} has one name too few, so the first column is taken to have none; if it is the last, add its name`,
  );
}

export function headerDoubts(header: GridRow, titles: readonly GridRow[], pattern: Pattern): Warning[] {
  const { line, followsBlank } = header;
  const above = titles.at(-1);
  if (isFixedRecord(header, pattern)) {
    return doubt(
      `line ${line} is read as the header, though it is as long as every row; if these are records of fixed widths, set widths, and headerLine to null (--widths, --no-header)`,
    );
  }
  const name = pattern.typed.length > 0 ? valueAmongNames(header, pattern) : textLikeItsColumn(header, pattern);
  if (name !== undefined) {
    return doubt(
      `line ${line} is read as the header, though ${show(name)} looks like data; if it is a row, set headerLine to null (--no-header)`,
    );
  }
  if (startsLikeTable(titles, pattern)) {
    return doubt(
      `line ${line} is read as the header, though the lines above it look like names and rows too; if they are, set headerLine (--header-line ${titles[0]!.line})`,
    );
  }
  if (!above || followsBlank || pattern.typed.length > 0 || header.filled < 2) return [];
  const choice = `line ${line} is read as the header, and line ${above.line} as a title`;
  if (/^\w+$/.test(above.raw))
    return doubt(`${choice}; if that names the only column, set delimiter to null (--delimiter none)`);
  const couldBeNames = above.filled > 1 && !isKeyAndValue(above) && !isDecoration(above) && !above.isSpaced;
  return couldBeNames ? doubt(`${choice}; if that is the header, set headerLine (--header-line)`) : [];
}

function startsLikeTable([names, row]: readonly GridRow[], pattern: Pattern): boolean {
  if (!names || !row || pattern.typed.length === 0) return false;
  const isFull = (other: GridRow): boolean =>
    other.count === pattern.count && other.filled === pattern.used.length && !isKeyAndValue(other);
  const { matches, labels } = compare(row, pattern);
  return isFull(names) && isFull(row) && !hasValues(names) && matches > labels.length;
}

function isFixedRecord({ raw, count }: GridRow, { rows }: Pattern): boolean {
  return count === 1 && rows.length > 1 && /\d{5}/.test(raw) && rows.every((row) => row.raw.length === raw.length);
}

function valueAmongNames(header: GridRow, { typed, columns }: Pattern): string | undefined {
  const named = typed.filter((column) => header.cells[column]);
  const alike = named
    .filter((column) => header.categories()[column] === columns[column]!.category)
    .map((column) => header.cells[column]!);
  const areYears = alike.length > 1 && alike.every((name) => isYear(name));
  return areYears || named.length > 2 * alike.length ? undefined : alike[0];
}

/** `NOK` is `AAA`, and `pe-12` is `aa-99`. */
function shapeOf(text: string): string {
  return text
    .replace(/\p{Lu}/gu, "A")
    .replace(/\p{Ll}/gu, "a")
    .replace(/\d/g, "9");
}

/** Codes have one shape all down their column. A name seldom has it too, and two names hardly ever. */
function textLikeItsColumn({ cells }: GridRow, { used, columns, rows }: Pattern): string | undefined {
  if (rows.length < 2) return undefined;
  const alike: string[] = [];
  for (const column of used) {
    const { texts } = columns[column]!;
    const shapes = new Set([...texts.keys()].map(shapeOf));
    const name = cells[column] ?? "";
    if (texts.has(name) && name.length > 1) alike.push(name, name);
    else if (shapes.size > 1 || texts.size < 2) continue;
    else if (!shapes.has(shapeOf(name))) return undefined;
    else alike.push(...(/9/.test(shapeOf(name)) ? [name, name] : name.length > 1 ? [name] : []));
  }
  return alike.length > 1 ? alike[0] : undefined;
}
