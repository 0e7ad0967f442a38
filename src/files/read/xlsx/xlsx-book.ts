import type { Zip } from "../input/zip.ts";
import type { Book, Sheet } from "../sheet/book.ts";
import { newCellNotes } from "../sheet/cell-notes.ts";
import type { TableRequest } from "../table.ts";
import { archiveOf } from "./archive.ts";
import { findMerges } from "./sheet-layout.ts";
import { readWorkbook } from "./workbook.ts";
import { worksheetSource } from "./worksheet.ts";

/** The search for merges makes so little garbage that V8 seldom collects, and larger pieces would pile up. */
const SEARCHED_BYTES = 64 * 1024;

/** `size` is the file's. */
export async function openXlsx(
  zip: Zip,
  size: number,
  { pool, tuning: { isAccelerated } }: TableRequest,
): Promise<Book> {
  const archive = archiveOf(zip, pool.heap);
  const workbook = await readWorkbook(archive, isAccelerated);

  async function openSheet(path: string): Promise<Sheet> {
    const notes = newCellNotes();
    const merges = await findMerges(zip.entries.get(path.toLowerCase())?.read(SEARCHED_BYTES) ?? [], notes);
    return { source: worksheetSource({ archive, workbook, path, size, isAccelerated, notes }), merges, notes };
  }

  const sheets = workbook.sheets.map(({ name, isHidden, path }) => ({ name, isHidden, open: () => openSheet(path) }));
  return { format: "xlsx", sheets };
}
