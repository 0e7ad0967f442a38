// What a sheet's cells refer to: the list of sheets, the shared strings, and the number formats.
import { posix } from "node:path";
import { enforceLimit } from "../../base/limits.ts";
import { newOutput, putText, reserve } from "../copy/output.ts";
import { FileError } from "../file-error.ts";
import type { Archive, XmlListener } from "./archive.ts";
import { type CellFormat, cellFormatOf } from "./cell-text.ts";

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
  sharedString(index: number): string | undefined;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main =
    [...(await relationsOf(archive, "")).values()].find(({ kind }) => kind === "officeDocument")?.path ??
    "xl/workbook.xml";
  if (!archive.has(main) || !/workbook[^/]*\.xml$/i.test(main)) throw new FileError(refusalOf(archive, main));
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
    sharedString: await readSharedStrings(archive, partOf("sharedStrings")),
  };
}

function refusalOf(archive: Archive, main: string): string {
  if (archive.has("content.xml")) return "the file is an OpenDocument file; save it as .xlsx or CSV";
  if (main.endsWith(".bin")) return "the file is a binary .xlsb workbook; save it as .xlsx or CSV";
  return "the file is a zip archive, but no .xlsx workbook; unpack it first";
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
      else if (name === "numFmt" && section === "numFmts") codes.set(id, cellFormatOf(id, formatCode));
      else if (name === "xf" && section === "cellXfs") formats.push(codes.get(id) ?? cellFormatOf(id, undefined));
      enforceLimit("cellStyles", formats.length + codes.size, "the number of cell styles");
    },
  });
  return formats;
}

/** Gathers the text of a string's runs, without the phonetic guides that Japanese workbooks hold beside it. */
export function richText(): Required<XmlListener> & { take(): string } {
  let [gathered, isPhonetic] = ["", false];
  return {
    open(name) {
      isPhonetic ||= name === "rPh";
    },
    close(name, text) {
      if (name === "rPh") isPhonetic = false;
      else if (name === "t" && !isPhonetic) gathered += text;
      enforceLimit("rowBytes", gathered.length, "the size of a cell");
    },
    take() {
      const text = unescaped(gathered);
      gathered = "";
      return text;
    },
  };
}

/** XML cannot hold control characters, so a workbook writes them as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Kept as bytes, since millions of small strings would not fit a small heap. */
async function readSharedStrings(archive: Archive, path: string): Promise<Workbook["sharedString"]> {
  const [content, ends, runs] = [newOutput(), newOutput(), richText()];
  await archive.parseWhole(path, {
    open: runs.open,
    close(name, text) {
      if (name !== "si") return runs.close(name, text);
      putText(content, runs.take());
      reserve(ends, 4);
      ends.length = ends.bytes.writeUInt32LE(content.length, ends.length);
      enforceLimit("sharedStringBytes", content.length + ends.length, "the size of the workbook's text");
    },
  });
  const endOf = (index: number): number => (index < 0 ? 0 : ends.bytes.readUInt32LE(4 * index));
  return (index) =>
    Number.isInteger(index) && index >= 0 && 4 * index < ends.length
      ? content.bytes.toString("utf8", endOf(index - 1), endOf(index))
      : undefined;
}
