// The sheets that a workbook has before its data: a cover, the contents, notes.

import { type Evidence, weigh } from "./evidence.ts";
import { labelOf } from "./grid.ts";
import { isTableLike, type Layout } from "./layout.ts";
import { wordCount } from "./wording.ts";

interface SheetCase {
  readonly name: string;
  readonly layout: Layout;
  readonly sheetNames: readonly string[];
}

const NAME =
  /^[\W\d_]*(?:(?:table[ _]of[ _])?contents?|toc|index|cover|front|title|notes?|read[ _]?me|about|intro(?:duction)?|info(?:rmation)?|instructions|guidance|meta[ _]?data|inhalt\w*|titel\w*|deckblatt|impressum|vorbemerkung\w*|sommaire|[ií]ndice|inhoud|voorblad|toelichting|содержание|目次|目录)(?:[ _]?(?:sheet|page))?[\W\d_]*$/i;
const TABLE_NUMBER = /^(?:table|tab\.?|tabelle|tabla|tableau|tabel|figure|sheet|worksheet) ?\w{0,2}\d/i;

const FRONT_MATTER: readonly Evidence<SheetCase>[] = [
  [0.65, ({ name }) => NAME.test(name)],
  [0.4, ({ layout: { pattern } }) => pattern.typed.every((column) => pattern.columns[column]!.category === "address")],
  [0.3, ({ layout }) => layout.width <= 3],
  [0.4, ({ layout }) => layout.skipped.length > 0 && !isTableLike(layout)],
  // A title or a sentence, with no columns under it.
  [1, ({ layout: { columns } }) => columns.length === 1 && wordCount(columns[0]!) > 2],
  [0.4, namesOtherSheet],
  [1, listsSheets],
];

/** From 1 on, a sheet is taken for front matter. */
export function frontMatterWeight(sheet: SheetCase): number {
  return weigh(FRONT_MATTER, sheet);
}

function namesOtherSheet({ name, layout: { pattern }, sheetNames }: SheetCase): boolean {
  return NAME.test(name) && pattern.rows.some((row) => labelOf(row) !== name && sheetNames.includes(labelOf(row)));
}

function listsSheets({ name, layout: { pattern, header, width }, sheetNames }: SheetCase): boolean {
  const others = new Set(sheetNames.filter((other) => other !== name && !/^\d+$/.test(other)));
  const rows = [...header, ...pattern.rows];
  const entries = rows.filter(({ cells }) => cells.some((cell) => others.has(cell) || TABLE_NUMBER.test(cell)));
  // A summary that has a row of figures for each sheet is data.
  return entries.length > 1 && 2 * entries.length >= rows.length && pattern.typed.length < Math.min(2, width);
}
