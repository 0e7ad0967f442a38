import { show } from "../../../base/issues.ts";
import { didYouMean, listChoices } from "../../../base/suggest.ts";
import type { Warning } from "../../../base/warning.ts";
import { wordCount } from "../../detect/categories.ts";
import type { Expected } from "../../detect/names.ts";
import { FileError } from "../../file-error.ts";
import type { Source } from "../input/source.ts";
import { openSheet } from "../sheet/sheet-table.ts";
import type { Table, TableRequest } from "../table.ts";
import { openArchive } from "./archive.ts";
import { readWorkbook, type Sheet } from "./workbook.ts";
import { type Oddity, worksheetSource } from "./worksheet.ts";

const ODDITIES: Record<Oddity, string> = {
  error: "hold an error such as #DIV/0!, which is read as that text",
  uncalculated: "hold a formula with no saved result, which is read as its text; open the workbook and save it again",
  rounded: "hold a number of more than 15 digits, and Excel keeps only 15; if these are ids, store them as text",
};

const MOST_REFERENCES = 5;

export async function openXlsx(source: Source, request: TableRequest): Promise<Table> {
  const archive = await openArchive(source, request.pool.heap);
  const { isAccelerated } = request.tuning;
  const workbook = await readWorkbook(archive, isAccelerated);
  const size = await source.size();
  const oddities = new Map<Oddity, Set<string>>();
  const notice = (oddity: Oddity, reference: string): void => {
    const references = oddities.get(oddity) ?? new Set();
    if (references.size < MOST_REFERENCES) oddities.set(oddity, references.add(reference));
  };
  const open = ({ path }: Sheet): Promise<Table> => {
    oddities.clear();
    return openSheet(worksheetSource({ archive, workbook, path, size, isAccelerated, notice }), request);
  };

  const candidates = candidateSheets(workbook.sheets, request.pinned.sheet);
  const { sheet, table } = await firstWithTable(candidates, open, request.expected);
  const others = candidates.filter((other) => other !== sheet).map((other) => show(other.name));
  const message = `only the sheet ${show(sheet.name)} is read; for ${listChoices(others)}, set sheet (--sheet)`;
  const sheetWarnings: Warning[] = others.length > 0 ? [{ code: "sheet", message }] : [];
  return {
    ...table,
    facts: () => ({ format: "xlsx", sheet: sheet.name, headerLine: table.facts().headerLine }),
    warnings: () => [
      ...sheetWarnings,
      ...[...oddities].map(([oddity, references]) => ({
        code: `${oddity}-cells`,
        message: `cells such as ${[...references].join(", ")} ${ODDITIES[oddity]}`,
      })),
      ...table.warnings(),
    ],
  };
}

/** Passes over sheets that are empty, a cover page, or without any of a schema's columns, if a better one follows. */
async function firstWithTable(
  sheets: readonly Sheet[],
  open: (sheet: Sheet) => Promise<Table>,
  expected: Expected | undefined,
): Promise<{ sheet: Sheet; table: Table }> {
  let firstFilled: Sheet | undefined;
  for (const sheet of sheets) {
    const table = await open(sheet);
    const { columns = [] } = table;
    const isCover = columns.length === 1 && wordCount(columns[0]!) > 2;
    const isWanted = expected ? columns.some(expected.matches) : columns.length > 0 && !isCover;
    if (isWanted || sheets.length === 1) return { sheet, table };
    if (columns.length > 0) firstFilled ??= sheet;
  }
  const sheet = firstFilled ?? sheets[0]!;
  return { sheet, table: await open(sheet) };
}

/** The sheet that is asked for, or else all that a person would see. */
function candidateSheets(sheets: readonly Sheet[], wanted: string | number | undefined): readonly Sheet[] {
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
