import type { Zip } from "../input/zip.ts";
import type { Book, Sheet } from "../sheet/book.ts";
import { newCellNotes } from "../sheet/cell-notes.ts";
import type { TableRequest } from "../table.ts";
import { archiveOf } from "./archive.ts";
import { findMerges } from "./sheet-layout.ts";
import { readWorkbook } from "./workbook.ts";
import { worksheetSource } from "./worksheet.ts";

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
    const merges = await findMerges(zip.entries.get(path.toLowerCase())?.read() ?? [], notes);
    return { source: worksheetSource({ archive, workbook, path, size, isAccelerated, notes }), merges, notes };
  }

  const sheets = workbook.sheets.map(({ name, isHidden, path }) => ({ name, isHidden, open: () => openSheet(path) }));
  return { format: "xlsx", sheets };
}
