// Choosing a workbook's sheet.

import { show } from "../../../base/issues.ts";
import { didYouMean, listChoices } from "../../../base/suggest.ts";
import type { Warning } from "../../../base/warning.ts";
import { frontMatterWeight } from "../../detect/front-matter.ts";
import { FileError } from "../../file-error.ts";
import type { Table, TableRequest } from "../table.ts";
import type { Book, SheetEntry } from "./book.ts";
import { openSheet, type SheetTable } from "./sheet-table.ts";

export async function openBook({ format, sheets }: Book, request: TableRequest): Promise<Table> {
  const candidates = candidateSheets(sheets, request.pinned.sheet);
  const { sheet, table } = await firstWithTable(candidates, request);
  const others = request.pinned.sheet === undefined ? sheets.filter((other) => other !== sheet) : [];
  // Hidden sheets after the one that is read mostly hold its lookups. One before it may be the data.
  const isWorthSaying = others.some(({ isHidden }) => !isHidden) || sheets[0] !== sheet;
  const choices = others.map(({ name, isHidden }) => show(name) + (isHidden ? " (hidden)" : ""));
  const message = `only the sheet ${show(sheet.name)} is read; for ${listChoices(choices)}, set sheet (--sheet)`;
  const sheetWarnings: Warning[] =
    others.length > 0 && isWorthSaying
      ? [{ code: "sheet", message, option: "sheet", choices: others.map(({ name }) => name) }]
      : [];
  return {
    ...table,
    facts: () => ({ format, sheet: sheet.name, ...table.facts() }),
    warnings: () => [...sheetWarnings, ...table.warnings()],
  };
}

/** Passes over sheets that are empty, a cover or a list of contents, or without a schema's columns, if a better one follows. */
async function firstWithTable(sheets: readonly SheetEntry[], request: TableRequest): Promise<Opened> {
  const { expected, pinned } = request;
  // A sheet that is passed over need not have the table that is asked for.
  const unpinned = { ...request, pinned: pinned.table === undefined ? pinned : { ...pinned, table: undefined } };
  const open = async (sheet: SheetEntry, how = unpinned): Promise<Opened> => ({
    sheet,
    table: await openSheet(await sheet.open(), how),
  });
  if (sheets.length === 1) return open(sheets[0]!, request);
  let best: (Opened & { weight: number }) | undefined;
  for (const sheet of sheets) {
    const opened = await open(sheet);
    const { layout } = opened.table;
    const weight =
      layout.width === 0
        ? Number.NEGATIVE_INFINITY
        : expected
          ? Number(layout.columns.some(expected.matches)) - 1
          : -frontMatterWeight({ name: sheet.name, layout, sheetNames: sheets.map(({ name }) => name) });
    if (!best || weight > best.weight) best = { ...opened, weight };
    if (weight > -1) break;
  }
  return pinned.table === undefined ? best! : open(best!.sheet, request);
}

interface Opened {
  readonly sheet: SheetEntry;
  readonly table: SheetTable;
}

/** The sheet that is asked for, or else all that a person would see. */
function candidateSheets(sheets: readonly SheetEntry[], wanted: string | number | undefined): readonly SheetEntry[] {
  if (sheets.length === 0) throw new FileError("the workbook has no sheet of cells");
  if (wanted === undefined)
    return sheets.some((sheet) => !sheet.isHidden) ? sheets.filter((sheet) => !sheet.isHidden) : sheets;
  const byName =
    typeof wanted === "string" ? sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) : undefined;
  const chosen = byName ?? sheets[Number(wanted) - 1];
  if (chosen) return [chosen];
  const names = sheets.map(({ name }) => name);
  throw new FileError(
    `the workbook has no sheet ${show(wanted)}${didYouMean(String(wanted), names) || `; choose ${listChoices(names.map(show))}`}`,
    "file.sheet",
  );
}
