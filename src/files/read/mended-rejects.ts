// Rejects that were written as CSV come back as the table that they were cut from, whatever the schema pins.

import { isUtf8 } from "node:buffer";
import { ROW_CELL } from "../codes.ts";
import { FORMULA } from "../formula.ts";
import type { FileOptions } from "../schema.ts";
import { cellText, isText } from "./cells.ts";
import { type Chunks, headOf } from "./input/source.ts";
import type { Table } from "./table.ts";

/** They come before the file's own columns, so that a row with too many cells pushes none of them aside. */
export const REJECT_COLUMNS = ["castiron_line", "castiron_cause", "castiron_file"];

/** Undefined for any other file. A spreadsheet may have saved it with another delimiter. */
export function rejectsPins(head: Buffer, { shortRows = "reject" }: FileOptions): FileOptions | undefined {
  const delimiter = /^\ufeff?"?castiron_line"?([,;\t])"?castiron_cause\b/.exec(head.toString("utf8", 0, 64))?.[1];
  return delimiter
    ? { format: "csv", delimiter, quote: '"', escape: "double", headerLine: 1, headerRows: 1, keepAll: true, shortRows }
    : undefined;
}

/** We write UTF-8. An encoding that was pinned for the original holds only if a spreadsheet has saved it otherwise. */
export async function rejectsEncoding(chunks: Chunks, { encoding }: FileOptions): Promise<string | undefined> {
  const head = await headOf(chunks, 1024 * 1024);
  return isUtf8(head.subarray(0, head.lastIndexOf("\n") + 1)) ? undefined : encoding;
}

/** Without our columns, and without the `'` that kept a spreadsheet from running a cell. */
export function withoutRejectColumns(table: Table): Table {
  const count = table.columns![2] === REJECT_COLUMNS[2] ? 3 : 2;
  const { delimiter } = table.facts();
  const ourCells = new RegExp(`^(?:(?:"(?:[^"]|"")*"|[^"${delimiter}]*)${delimiter}){${count}}`);
  return {
    ...table,
    columns: table.columns!.slice(count),
    isExcerpt: true,
    async *batches() {
      for await (const batch of table.batches()) {
        const { rows, kinds, starts, ends, nexts, text } = batch;
        for (let place = 0; place < batch.rowCount; place++) {
          const row = rows[place]!;
          if (kinds[row] !== ROW_CELL) continue;
          // A row's cell stands just before those of its columns, so the last of ours becomes it.
          for (const list of [kinds, starts, ends, nexts]) list[row + count] = list[row]!;
          rows[place] = row + count;
          for (let cell = row + count + 1; cell < nexts[row]!; cell++) {
            const isGuarded =
              isText(kinds[cell]!) &&
              text.bytes[starts[cell]!] === 0x27 &&
              FORMULA.test(cellText(batch, cell).replace(/^'+/, ""));
            if (isGuarded) starts[cell]!++;
          }
        }
        yield { ...batch, raw: (place) => batch.raw(place).replace(ourCells, "") };
      }
      return undefined;
    },
    canSplit: () => false,
  };
}
