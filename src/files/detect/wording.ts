// What a line's own text says of it, whatever table it stands by.

import { isFence } from "./fence.ts";
import { type GridRow, labelOf } from "./grid.ts";

/** Excel's way for a file to name its delimiter. */
export const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;

export function wordCount(text: string): number {
  return text.match(/\S+/g)?.length ?? 0;
}

/** `#fff` and `#1` are values, so a comment has a space or a second `#`. */
export function isComment(line: string): boolean {
  return /^#(?:[\s#]|$)/.test(line) || isDirective(line);
}

/** With commas, it is an ordinary header. */
const FIELDS = /^#Fields: [^,;]*$/;

/** As at the top of a web server's log: `#Version: 1.0`. */
export function isDirective(line: string): boolean {
  return /^#(?:Version|Software|(?:Start-|End-)?Date|Remark): /.test(line) || FIELDS.test(line);
}

/** The names in such a line as `#Fields: date time status`. */
export function fieldsDeclaredIn(lines: readonly string[]): string[] | undefined {
  return lines
    .findLast((line) => FIELDS.test(line))
    ?.trim()
    .split(/\s+/)
    .slice(1);
}

/** The `-----` that a database shell or Markdown prints around a table, or under its header. */
export function isRule({ cells, raw }: GridRow): boolean {
  return /[-=_*─═]{3}/.test(raw) && cells.every((cell) => /^[-=_:+ \u2500-\u257f]*$|^\*{8,}$/.test(cell));
}

/** A line that is in the file for a program or for the eye, and is neither names nor data. */
export function isDecoration(row: GridRow): boolean {
  return isFence(row.raw) || isRule(row) || SEPARATOR_LINE.test(row.raw);
}

/** Some shells print one dash for each letter of a name, however short it is. */
export function underlines(row: GridRow, names: readonly string[]): boolean {
  const isExact =
    row.raw.includes("--") && names.every((name, column) => row.cells[column] === "-".repeat(name.length));
  return isExact || isRule(row);
}

/** As in `Account:,123` or `Period: May`. Where every cell has a colon, they are questions on a form. */
export function isKeyAndValue(row: GridRow): boolean {
  const isKey = (cell: string): boolean => /^[^:]+:(?: |$)/.test(cell);
  const areAllKeys = row.filled > 1 && row.cells.every((cell) => cell === "" || (isKey(cell) && !/: .*\d/.test(cell)));
  return isKey(labelOf(row)) && !areAllKeys;
}

/** Names are short, and have no year or full stop. */
export function isWordedAsTitle({ cells, raw }: GridRow): boolean {
  return cells.some((cell) => wordCount(cell) > 2) || /\b(?:19|20)\d\d\b|[.!:]$/.test(raw);
}

/** Ways to start a line that no name or title of a thing has. */
const SURE_NOTES = [
  /^(?:(?:data )?sources?|notes?|footnotes?|quellen?|fußnoten?|fonte|fuente|notas?|bron|källa|hinweis|stand|total|rows?|records?|count)(?: \w+|\(s\))? ?:/i,
  /^(?:generated|exported|printed|created|downloaded|extracted|last updated|report generated)(?::| by\b| (?:on|at|from)\b.*\d| \d)/i,
  /^(?:©|copyright (?:©|\(c\)|\d)|end of (?:report|file|data|export|statement)\b|page \d+ of \d)/i,
  /^[*=-]{2,} ?end\b/i,
  /^\(?\d+ (?:rows?|records?|row\(s\))(?!\w)/i,
  /^(?:[*†‡]+|[¹²³#]|\(\w\)|\[\w\]|\d\)) \S/,
  /^(?:источник|примечание|注|资料来源|出典|자료|주)\s?[:：]/i,
];
/** Ways that a value may start too. */
const LIKELY_NOTE =
  /^(?:(?:generated|exported|printed|created|downloaded|extracted|end of|copyright|page \d|\d+ items?)\b|[*†‡¹²³#]|[-=_]{3})/i;

export function isSureNote(text: string): boolean {
  return SURE_NOTES.some((form) => form.test(text));
}

export function isLikelyNote(text: string): boolean {
  return LIKELY_NOTE.test(text);
}

const UNITS = [
  /^[([].*[)\]]$/,
  /^[%‰°$€£¥](?:\D{0,3}| ?'?000s?)$/,
  /^(?:in )?(?:eur|usd|gbp|chf|jpy)$/i,
  /^[kmcµnhdg](?:g|m|l|s|w|wh|v|a|j|pa|hz|b)[²³23]?$|^m[²³23]$|^[a-zµ]{1,4}\/[a-z]{1,4}[²³23]?$/i,
  /^(?:units?|deg ?[cf]|min|sec|hours?|days?|years?|pcs|pieces|count|per ?cent|ppm|lbs?|ft|mph|bar|tonnes?)$/i,
  /^(?:number|thousands?|millions?|anzahl|prozent|tonnen|personen|stück)$/i,
  /^(?:yyyy\S*|dd\S*yy|hh:mm\S*)$/i,
];
const NOT_A_UNIT = /none|null|blank|empty|missing|unknown|pending|n\/a|redacted/i;

export function isUnit(cell: string): boolean {
  return UNITS.some((unit) => unit.test(cell)) && !NOT_A_UNIT.test(cell);
}

const STAND_IN =
  /^(?:(?:not[ _-]an?|invalid|bad|wrong)(?:[ _-]?\w+)?|oops|error|unknown|missing|pending|tb[acd]|#?n\/a|null|none|abc\w*|xyz|x{2,}|\?+)$/i;

/** What stands where a value should be. A row that has it is a bad row, and says nothing about the table. */
export function isStandIn(cell: string): boolean {
  return STAND_IN.test(cell);
}

const TYPE_NAME =
  /^(?:(?:nullable|lowcardinality)\()*(?:u?int(?:eger)?|[a-z]*int|float|double|real|decimal|numeric|number|string|str|text|n?(?:var)?char|bool(?:ean)?|date(?:time)?|time(?:stamp)?|uuid)\d*(?:\([^()]*\))?\)*$/i;

/** As databases write under the names: `String`, `Float64`, `varchar(20)`. */
export function isTypeName(cell: string): boolean {
  return TYPE_NAME.test(cell);
}

/** Each printed page has it again, with another number. */
export function hasPageNumber({ raw }: GridRow): boolean {
  return /(?:^|\s\s)(?:page|seite|p[aá]gina):? +\d+(?: of \d+)?\s*$/i.test(raw);
}

/** Words for a total. They only help: a row in any other wording is proved by adding up alone. */
export const TOTAL_WORDS = [
  ..."total totals totale totaal totalt totaux totales subtotal subtotals subtotale subtotaal".split(" "),
  ..."sum summe summa suma soma zwischensumme gesamtsumme gesamt gesamtergebnis ergebnis insgesamt zusammen".split(" "),
  ..."razem ogółem celkem spolu összesen yhteensä toplam ukupno skupaj kokku jumlah σύνολο συνολο".split(" "),
  ..."итого итог всего разом всього усього المجموع الإجمالي".split(" "),
];
/** These stand in text that has no spaces between its words. */
export const TOTAL_SIGNS = "合计 合計 总计 總計 総計 小计 小計 総数 합계 소계 총계".split(" ");

const WORD = `(?:(?<!\\p{L})(?:${TOTAL_WORDS.join("|")})(?!\\p{L})|${TOTAL_SIGNS.join("|")})`;
const HAS_TOTAL = new RegExp(WORD, "iu");
const IS_TOTAL = new RegExp(
  `^\\P{L}*(?:(?:grand|sub|sous|overall)[ -])?${WORD}(?: g[eé]n[eé]rale?| geral)?(?:\\P{L}*$| ?:)`,
  "iu",
);
const BALANCE =
  "balance|solde|(?:anfangs|end|schluss|begin|eind|start|slutt?|alg|lõpp|alku|loppu)?saldo|(?:alter |neuer )?kontostand|остаток";
/** The words that say which balance it is. `Balance on delivery` is a payment. */
const WHEN = [
  "(?:\\p{L}+ )?(?:initial|final|précédent|inicial|anterior|iniziale|finale|awal|akhir)(?: (?:in|en|em) \\S+)?",
  "(?:brought|carried) (?:forward|down)|[bc]/[fd]",
  "en (?:début|fin) de \\S+|as (?:of|at) .*|(?:at|on|au|am|vom|per|al|em|на) \\d[\\d./ -]*",
].join("|");
const STATISTIC = /^(?:average|avg|mean|median|count|durchschnitt|mittelwert|moyenne)[.:]?$/i;
const SUMMARY = new RegExp(
  `^(?:(?:opening|beginning|starting|closing|ending|final) balance(?: .*)?|(?:${BALANCE})(?: (?:${WHEN}))?):?$`,
  "iu",
);
const SHARE = /^\(?(?:(?:in|en) )?%(?: of total)?\)?$/i;
/** People and things are called these too. */
const NAME_OR_SUMMARY = /^(?:max(?:imum)?|min(?:imum)?|all|overall)[.:]?$/i;

const SURE_TOTAL =
  /^(?:grand[ -]?total|sub-?total|sous-total|total g[eé]n[eé]ral|gesamtergebnis|gesamtsumme|zwischensumme|общий итог):?$/i;

/** `Grand Total`; `Total`; `North Total`; `Average`; `%`; `Max`. */
export type TotalWording = "sure" | "total" | "qualified" | "summary" | "share" | "name";

export function hasTotalWord(text: string): boolean {
  return HAS_TOTAL.test(text);
}

/** `Average`, `%` and `Max` are also a rating, a unit and a name, so they label a row only where nothing else does. */
export function isEverydayWord(cell: string): boolean {
  return STATISTIC.test(cell) || SHARE.test(cell) || NAME_OR_SUMMARY.test(cell);
}

export function totalWordingOf(cell: string): TotalWording | undefined {
  if (SURE_TOTAL.test(cell)) return "sure";
  if (SUMMARY.test(cell) || STATISTIC.test(cell)) return "summary";
  if (SHARE.test(cell)) return "share";
  if (NAME_OR_SUMMARY.test(cell)) return "name";
  if (!HAS_TOTAL.test(cell)) return undefined;
  return IS_TOTAL.test(cell) ? "total" : wordCount(cell) <= 8 ? "qualified" : undefined;
}
