// The words for true and false: the usual ones, a culture's own, or those that the option `booleans` names.
import type { Settings } from "../base/options.ts";

/** By language: true and false as its spreadsheets print them, and then yes and no. */
const WORDS_BY_LANGUAGE: Readonly<Record<string, string>> = {
  ar: "صواب خطأ نعم لا",
  bg: "вярно невярно да не",
  ca: "cert fals sí no",
  cs: "pravda nepravda ano ne",
  da: "sand falsk ja nej",
  de: "wahr falsch ja nein",
  el: "αληθές ψευδές ναι όχι",
  es: "verdadero falso sí no",
  et: "tõene väär jah ei",
  fi: "tosi epätosi kyllä ei",
  fr: "vrai faux oui non",
  he: "אמת שקר כן לא",
  hi: "सत्य असत्य हाँ नहीं",
  hr: "točno netočno da ne",
  hu: "igaz hamis igen nem",
  id: "benar salah ya tidak",
  it: "vero falso sì no",
  ja: "真 偽 はい いいえ",
  ko: "참 거짓 예 아니요",
  lt: "tiesa netiesa taip ne",
  lv: "patiess aplams jā nē",
  nb: "sann usann ja nei",
  nl: "waar onwaar ja nee",
  nn: "sann usann ja nei",
  no: "sann usann ja nei",
  pl: "prawda fałsz tak nie",
  pt: "verdadeiro falso sim não",
  ro: "adevărat fals da nu",
  ru: "истина ложь да нет",
  sk: "pravda nepravda áno nie",
  sl: "resnično neresnično da ne",
  sv: "sant falskt ja nej",
  th: "จริง เท็จ ใช่ ไม่",
  tr: "doğru yanlış evet hayır",
  uk: "істина хибність так ні",
  vi: "đúng sai có không",
  zh: "真 假 是 否",
};

/** A word for true, and the one for false that goes with it. */
export type WordPair = readonly [forTrue: string, forFalse: string];

/** The same for a word in any letter case. Capitals often leave their accents off. */
export function foldWord(word: string): string {
  if (!/[^ -~]/.test(word)) return word.toLowerCase();
  return word
    .toUpperCase()
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "");
}

/** Its true and false, and its yes and no. */
export function wordPairsOf(culture = ""): WordPair[] {
  const words = WORDS_BY_LANGUAGE[culture.toLowerCase().split("-")[0]!]?.split(" ");
  return words
    ? [
        [words[0]!, words[1]!],
        [words[2]!, words[3]!],
      ]
    : [];
}

const USUAL_PAIRS: readonly WordPair[] = [
  ["true", "false"],
  ["yes", "no"],
  ["y", "n"],
  ["t", "f"],
  ["on", "off"],
  ["1", "0"],
];

/** By folded word. The JSON form is always among them, so that output reads back. */
export function boolWordsOf({ booleans, culture }: Settings): Map<string, boolean> {
  const pairs = booleans ? USUAL_PAIRS.slice(0, 1) : [...USUAL_PAIRS, ...wordPairsOf(culture)];
  const entries = (value: boolean, words: readonly string[]): [string, boolean][] =>
    words.map((word) => [foldWord(word.trim()), value]);
  return new Map([
    ...pairs.flatMap(([forTrue, forFalse]) => [...entries(true, [forTrue]), ...entries(false, [forFalse])]),
    ...entries(true, booleans?.true ?? []),
    ...entries(false, booleans?.false ?? []),
  ]);
}
