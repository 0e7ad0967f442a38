// What a culture's people write for their money, besides its code: `zł`, `руб.`, `euros`.
import { escapeRegExp } from "../patterns/literals.ts";
import { CURRENCY_CODES, currencyOf } from "./currencies.ts";

/** By region, the abbreviations that Intl does not give, and those of a currency that was lately replaced. */
const CUSTOMARY: Readonly<Record<string, string>> = {
  BG: "лв. лв",
  BY: "руб. руб р.",
  CH: "Fr. Fr SFr. SFr",
  CN: "元 RMB",
  DK: "kr. kr Dkr",
  FO: "kr. kr",
  GL: "kr. kr",
  HR: "kn",
  ID: "Rp.",
  IN: "Rs. Rs",
  IS: "kr. kr",
  JP: "円",
  KR: "원",
  LK: "Rs. Rs",
  NO: "kr. Nkr",
  PK: "Rs.",
  RS: "дин. дин din. din",
  RU: "руб. руб р. р",
  SE: "kr. Skr",
  TH: "บาท",
  TR: "TL",
  TW: "元",
  UA: "грн. грн",
  VN: "đ VNĐ",
};

/** Some well-known ones that Intl does give, for when there is no culture to ask it about. */
const WELL_KNOWN = "zł Kč lei Rp";

export function commonCurrencyWords(): string[] {
  return [...Object.values(CUSTOMARY), WELL_KNOWN]
    .flatMap((words) => words.split(" "))
    .sort((a, b) => b.length - a.length);
}

/** Those that several countries share, or use beside their own. */
const SHARED_CURRENCIES = ["EUR", "USD", "XAF", "XOF", "XPF"];

/** That of the country in which a culture is at home, even if its name gives none. */
export function ownCurrencyOf(culture: string): string | undefined {
  const { region } = new Intl.Locale(culture).maximize();
  return region && (currencyOf(region) ?? CURRENCY_CODES.split(" ").find((code) => code.startsWith(region)));
}

/** From the longest. */
export function currencyWordsOf(culture: string): string[] {
  const { region = "" } = new Intl.Locale(culture).maximize();
  const own = ownCurrencyOf(culture);
  const wordsFor = (currency: string, currencyDisplay: "symbol" | "narrowSymbol" | "name"): string[] => {
    const format = new Intl.NumberFormat(culture, {
      style: "currency",
      currency,
      currencyDisplay,
      minimumFractionDigits: 0,
    });
    // A name changes with the amount.
    return [1, 2, 5, 1.5].flatMap((amount) =>
      format.formatToParts(amount).flatMap(({ type, value }) => (type === "currency" ? [value] : [])),
    );
  };
  const words = [
    ...(own ? (["symbol", "narrowSymbol", "name"] as const) : []).flatMap((display) => wordsFor(own!, display)),
    ...SHARED_CURRENCIES.flatMap((code) => wordsFor(code, "symbol")),
    ...(CUSTOMARY[region]?.split(" ") ?? []),
  ];
  return [...new Set(words)].sort((a, b) => b.length - a.length);
}

/** A single letter keeps its case: `12k` is no kwacha. */
export function anyOf(words: readonly string[]): RegExp {
  const forms = words.flatMap((word) => (word.length > 1 ? [word, word.toUpperCase(), word.toLowerCase()] : [word]));
  return new RegExp([...new Set(forms)].filter(Boolean).map(escapeRegExp).join("|"));
}
