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
