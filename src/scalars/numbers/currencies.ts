// Intl knows each currency's sign in each language, but not which currency a region uses.
const EURO_REGIONS = "AD AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MC ME MT NL PT SI SK SM VA XK";
const DOLLAR_REGIONS = "EC PR SV";

/** The ISO 4217 code of each of these begins with its region's code. */
const NATIONAL_CURRENCIES =
  "AED ALL AMD ARS AUD AZN BAM BDT BHD BOB BRL BYN CAD CHF CLP CNY COP CRC CZK DKK DOP DZD EGP ETB GBP GEL GHS GTQ " +
  "HKD HNL HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KHR KRW KWD KZT LBP LKR MAD MDL MKD MNT MXN MYR NGN NOK NPR " +
  "NZD OMR PAB PEN PHP PKR PLN PYG QAR RON RSD RUB SAR SEK SGD THB TND TRY TWD TZS UAH UGX USD UYU UZS VES VND ZAR";

export function currencyOf(region: string | undefined): string | undefined {
  if (region?.length !== 2) return undefined;
  if (EURO_REGIONS.includes(region)) return "EUR";
  if (DOLLAR_REGIONS.includes(region)) return "USD";
  return NATIONAL_CURRENCIES.split(" ").find((code) => code.startsWith(region));
}

/** The rest of ISO 4217's currencies, and a few that were withdrawn lately. */
const OTHER_CURRENCIES =
  "AFN ANG AOA AWG BBD BGN BIF BMD BND BSD BTN BWP BZD CDF CUP CVE DJF ERN EUR FJD FKP GIP GMD GNF GYD HRK HTG KGS " +
  "KMF KPW KYD LAK LRD LSL LYD MGA MMK MOP MRU MUR MVR MWK MZN NAD NIO PGK RWF SBD SCR SDG SHP SLE SOS SRD SSP STN " +
  "SVC SYP SZL TJS TMT TOP TTD VUV WST XAF XCD XCG XOF XPF YER ZMW ZWG";

export const CURRENCY_CODES = `${NATIONAL_CURRENCIES} ${OTHER_CURRENCIES}`;

export function isCurrencyCode(unit: string): boolean {
  return /^[A-Z]{3}$/.test(unit) && CURRENCY_CODES.includes(unit);
}

/** Whether a unit is a currency in which `6,755` cannot be six and a fraction. */
export function hasNoThirdPlace(unit: string): boolean {
  return !/^(?:|%|¤|₿|BHD|IQD|JOD|KWD|LYD|OMR|TND)$/.test(unit);
}

/** The codes that a sign can stand for. `$` is any dollar or peso, and `¤` a culture's own word. */
const CODES_BY_SIGN: Readonly<Record<string, RegExp>> = {
  $: /\$$|^..D$|^(?:ARS|BRL|CLP|COP|DOP|MXN|UYU)$/,
  "€": /EUR/,
  "£": /^(?:GB|EG|FK|GI)P$|￡/,
  "¥": /JPY|CNY|￥/,
  "₹": /INR/,
  "₽": /RUB/,
  "₩": /KRW|￦/,
  "₺": /TRY/,
  "₴": /UAH/,
  "₪": /ILS/,
  "¤": /./,
  US$: /USD/,
  CA$: /CAD/,
  C$: /CAD/,
  AU$: /AUD/,
  A$: /AUD/,
  NZ$: /NZD/,
  HK$: /HKD/,
  MX$: /MXN/,
  NT$: /TWD/,
  S$: /SGD/,
  R$: /BRL/,
};

/** Whether two signs or codes can be for one currency. */
export function isSameCurrency(first: string, second: string): boolean {
  return first === second || Boolean(CODES_BY_SIGN[first]?.test(second) || CODES_BY_SIGN[second]?.test(first));
}
