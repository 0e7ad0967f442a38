import { enforceLimit } from "../../base/limits.ts";
import { drain, newOutput, putText } from "../copy/output.ts";
import { quoted } from "../delimited/sheet-text.ts";
import { limitGrowth } from "../input/gzip.ts";
import type { Chunks } from "../input/source.ts";
import type { Archive } from "./archive.ts";
import { numberCell } from "./cell-text.ts";
import { richText, unescaped, type Workbook } from "./workbook.ts";

/** Something about a cell that the report should mention. */
export type Oddity = "error" | "uncalculated" | "rounded";

/** Excel's last row. */
const MOST_ROWS = 1_048_576;

export interface SheetRequest {
  readonly archive: Archive;
  readonly workbook: Workbook;
  readonly path: string;
  /** The workbook's size, which bounds what its shared strings may be repeated into. */
  readonly size: number;
  notice(oddity: Oddity, reference: string): void;
}

/** A sheet as delimited text, with each row on the line of its number. */
export async function* sheetRows({ archive, workbook, path, size, notice }: SheetRequest): Chunks {
  const out = newOutput();
  const inline = richText();
  let [line, column, written] = [0, 0, 0];
  let cell: Readonly<Record<string, string>> = {};
  let [stored, formula]: (string | undefined)[] = [];

  function cellText(): string {
    const reference = cell.r ?? `row ${line}`;
    if (cell.t === "inlineStr") return quoted(inline.take());
    if (formula !== undefined && !stored && cell.t !== "str") {
      notice("uncalculated", reference);
      return quoted(`=${formula}`);
    }
    if (stored === undefined) return "";
    if (cell.t === "b") return String(stored === "1" || stored === "true");
    if (cell.t === "e") notice("error", reference);
    if (cell.t === "s") return quoted(workbook.sharedString(Number(stored)) ?? missingString());
    if (cell.t !== undefined && cell.t !== "n") return quoted(unescaped(stored));
    const text = numberCell(stored, workbook.formats[Number(cell.s ?? 0)] ?? "number", workbook.is1904);
    if (/^-?\d{15,}0$/.test(text)) notice("rounded", reference);
    return text;
  }

  function startRow(number: number): void {
    if (!(number > line && number <= MOST_ROWS)) throw new Error("its rows are out of order");
    putText(out, "\n".repeat(number - line - 1));
    [line, column] = [number, 0];
  }

  let commas = 0;
  function endCell(): void {
    const next = cell.r === undefined ? column + 1 : columnOf(cell.r);
    if (next <= column) throw new Error("its cells are out of order");
    enforceLimit("columns", next, "the number of columns");
    column = next;
    const text = cellText();
    if (text === "") return;
    putText(out, ",".repeat(column - 1 - commas) + text);
    commas = column - 1;
    limitGrowth(written + out.length, size);
  }

  const pieces = archive.parse(path, {
    open(name, attributes) {
      if (name === "row") startRow(Number(attributes.r ?? line + 1));
      else if (name === "c") [cell, stored, formula] = [attributes, undefined, undefined];
      else inline.open(name, attributes);
    },
    close(name, text) {
      if (name === "v") stored = text;
      else if (name === "f") formula = text;
      else if (name === "c") endCell();
      else if (name !== "row") inline.close(name, text);
      else {
        putText(out, "\n");
        commas = 0;
      }
    },
  });
  for await (const _ of pieces) {
    written += out.length;
    yield drain(out);
  }
}

function missingString(): never {
  throw new Error("a cell refers to text that is not there");
}

/** `B7` is 2. */
function columnOf(reference: string): number {
  return [...reference.replace(/\d+$/, "").toUpperCase()].reduce(
    (column, letter) => column * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}
