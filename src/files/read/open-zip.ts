// What a zip file holds: a workbook, or one file that is the table.

import { show } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import { listChoices } from "../../base/suggest.ts";
import { FileError } from "../file-error.ts";
import type { Source } from "./input/source.ts";
import { openZip, type Zip, type ZipEntry } from "./input/zip.ts";
import type { Book } from "./sheet/book.ts";
import type { TableRequest } from "./table.ts";

/** What comes with a table and is none: folders, what macOS adds, and things to read. */
const NO_TABLE =
  /\/$|(?:^|\/)(?:__MACOSX\/|\.|thumbs\.db$|(?:read_?me|licen[cs]e|metadata[_-])[^/]*$)|[_-]metadata\.\w+$|\.(?:pdf|docx?|rtf|html?|md|png|jpe?g|xsd)$/i;

export async function openZipped(source: Source, request: TableRequest): Promise<Book | ZipEntry> {
  const zip = await openZip(source);
  const has = (form: RegExp): boolean => [...zip.entries.keys()].some((path) => form.test(path));
  const format = has(/^xl\/workbook\.bin$/)
    ? "xlsb"
    : has(/^content\.xml$/) && has(/^meta-inf\/manifest\.xml$/)
      ? "ods"
      : undefined;
  if (format) {
    await limitUnpacked(zip, format);
    return (await import("./xls/xls-book.ts")).openWholeBook(source, format, zip.entries.get("content.xml"));
  }
  if (has(/^(?:_rels\/\.rels|xl\/workbook\.xml)$/))
    return (await import("./xlsx/xlsx-book.ts")).openXlsx(zip, await source.size(), request);

  const files = [...zip.entries.values()].filter(({ path }) => !NO_TABLE.test(path));
  if (files.length === 1) return files[0]!;
  const names = listChoices(files.map(({ path }) => show(path)));
  throw new FileError(
    files.length === 0
      ? "the zip file has no table in it"
      : `the zip file has several files; unpack it, and give one of ${names}`,
  );
}

/** The library takes an entry's word for its size, so each is unpacked here first. */
async function limitUnpacked({ entries }: Zip, format: string): Promise<void> {
  const size = [...entries.values()].reduce((sum, entry) => sum + entry.size, 0);
  enforceLimit(
    "wholeWorkbookUnpackedBytes",
    size,
    `an .${format} workbook is read whole; save it as .xlsx or CSV, since its unpacked size`,
  );
  for (const entry of entries.values()) for await (const _ of entry.read());
}
