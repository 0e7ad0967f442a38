// What SheetJS leaves out of an OpenDocument workbook: hidden sheets and rows, and each cell's currency.

import { SaxesParser } from "saxes";
import type { ZipEntry } from "../input/zip.ts";

export interface OdsSheet {
  /** SheetJS leaves `&amp;` in it. */
  readonly name: string | undefined;
  readonly isHidden: boolean;
  /** A run of equal rows is stored once, and the empty ones at a sheet's end can be a million. */
  readonly hiddenRows: [firstLine: number, count: number][];
  readonly currencies: [currency: string, line: number, column: number][];
}

/** A run of equal cells can fill the row, and is noted this far. */
const MOST_REPEATS = 64;

/** In their order. */
export async function odsSheetsIn(content: ZipEntry): Promise<OdsSheet[]> {
  const [sheets, hidingStyles] = [[] as OdsSheet[], new Set<string | undefined>()];
  let [line, nextLine, column] = [0, 1, 0];
  let style: string | undefined;
  let sheet: OdsSheet | undefined;

  const parser = new SaxesParser();
  // SheetJS has read the cells already, and is more forgiving.
  parser.on("error", () => {});
  parser.on("opentag", ({ name, attributes }) => {
    const repeats = (what: string): number => Number(attributes[`table:number-${what}-repeated`] ?? 1);
    if (name === "style:style") style = attributes["style:name"];
    else if (attributes["table:display"] === "false" && name === "style:table-properties") hidingStyles.add(style);
    else if (name === "table:table") {
      sheet = {
        name: attributes["table:name"],
        isHidden: hidingStyles.has(attributes["table:style-name"]),
        hiddenRows: [],
        currencies: [],
      };
      sheets.push(sheet);
      nextLine = 1;
    } else if (name === "table:table-row") {
      [line, nextLine, column] = [nextLine, nextLine + repeats("rows"), 0];
      if ((attributes["table:visibility"] ?? "visible") !== "visible") sheet?.hiddenRows.push([line, repeats("rows")]);
    } else if (name === "table:table-cell" || name === "table:covered-table-cell") {
      const currency = attributes["office:currency"];
      for (let step = 0; currency && step < Math.min(MOST_REPEATS, repeats("columns")); step++)
        sheet?.currencies.push([currency, line, column + step]);
      column += repeats("columns");
    }
  });
  const decoder = new TextDecoder();
  for await (const chunk of content.read()) parser.write(decoder.decode(chunk, { stream: true }));
  return sheets;
}
