// What a sheet's cells refer to: the list of sheets, the shared strings, and the number formats.

import { posix } from "node:path";
import { enforceLimit } from "../../../base/limits.ts";
import { FileError } from "../../file-error.ts";
import { builtInFormat, type CellFormat, cellFormatOf } from "../sheet/cell-format.ts";
import type { Archive } from "./archive.ts";
import type { SharedStrings } from "./shared-strings.ts";
import { readSharedStrings } from "./shared-strings.ts";

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export interface Workbook {
  readonly sheets: readonly Sheet[];
  /** Days count from 1904, as in old Excel for the Mac. */
  readonly is1904: boolean;
  /** By a cell's style number. */
  readonly formats: readonly CellFormat[];
  readonly strings: SharedStrings;
}

export async function readWorkbook(archive: Archive, isAccelerated: boolean): Promise<Workbook> {
  const main =
    [...(await relationsOf(archive, "")).values()].find(({ kind }) => kind === "officeDocument")?.path ??
    "xl/workbook.xml";
  if (!archive.has(main) || !/workbook[^/]*\.xml$/i.test(main))
    throw new FileError("the file is an Office document, but no workbook; export the table as CSV or .xlsx");
  const relations = await relationsOf(archive, main);
  const partOf = (wanted: string): string =>
    [...relations.values()].find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`;
  const sheets: Sheet[] = [];
  let is1904 = false;
  await archive.parseWhole(main, {
    open(name, attributes) {
      if (name === "workbookPr") is1904 ||= /^(?:1|true)$/.test(attributes.date1904 ?? "");
      const relation = relations.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "");
      if (name !== "sheet" || relation?.kind !== "worksheet") return;
      const count = sheets.push({
        name: attributes.name ?? "",
        path: relation.path,
        isHidden: /hidden/i.test(attributes.state ?? ""),
      });
      enforceLimit("archiveEntries", count, "the number of sheets");
    },
  });
  return {
    sheets,
    is1904,
    formats: await readFormats(archive, partOf("styles")),
    strings: await readSharedStrings(archive, partOf("sharedStrings"), isAccelerated),
  };
}

async function relationsOf(archive: Archive, part: string): Promise<Map<string, { kind: string; path: string }>> {
  const folder = posix.dirname(part);
  const relations = new Map<string, { kind: string; path: string }>();
  await archive.parseWhole(posix.join(folder, "_rels", `${posix.basename(part)}.rels`), {
    open(name, { Id = "", Type = "", Target = "" }) {
      if (name !== "Relationship") return;
      relations.set(Id, {
        kind: posix.basename(Type),
        path: Target.startsWith("/") ? Target.slice(1) : posix.join(folder, Target),
      });
      enforceLimit("archiveEntries", relations.size, "the number of parts in the workbook");
    },
  });
  return relations;
}

async function readFormats(archive: Archive, path: string): Promise<CellFormat[]> {
  const codes = new Map<number, CellFormat>();
  const formats: CellFormat[] = [];
  let section = "";
  await archive.parseWhole(path, {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      else if (name === "numFmt" && section === "numFmts")
        codes.set(id, formatCode === undefined ? builtInFormat(id) : cellFormatOf(formatCode));
      else if (name === "xf" && section === "cellXfs") formats.push(codes.get(id) ?? builtInFormat(id));
      enforceLimit("cellStyles", formats.length + codes.size, "the number of cell styles");
    },
  });
  return formats;
}
