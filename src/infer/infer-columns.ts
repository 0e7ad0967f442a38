// From profiles to types: the narrowest that holds every cell, or text with the reason why.

import { DEFAULT_TWO_DIGIT_YEAR_MAX, type Options, type Settings } from "../base/options.ts";
import type { Warning } from "../base/warning.ts";
import { DEFAULT_NULLS, isNan } from "../convert/absence.ts";
import { type CellFamily, DATE_ORDERS, DECIMAL_MARKS, MOMENT_TYPES, NUMBER_TYPES, typesIn } from "./cell-class.ts";
import { hasCurrencyWord } from "./classify-number.ts";
import { lookalikeWarnings } from "./lookalikes.ts";
import { type Example, familiesBySize, MOST_PLACEHOLDERS, markCount, type Profile, valueCount } from "./profile.ts";
import { borrowingWarnings, cite, machineFormWarnings, type Spelling, sharedSpelling } from "./spelling.ts";

export interface InferredColumn {
  readonly type: string;
  /** What a schema needs besides the type to read the column the same way. */
  readonly options: Options;
  readonly spelling: Spelling;
  readonly warnings: readonly Warning[];
}

interface TableContext {
  readonly settings: Settings;
  readonly shared: Spelling;
  readonly hintsAtComma: boolean;
}

/** From this share of one type on, the other cells are more likely mistakes than the column is text. */
const NEARLY_ALL = 0.65;

const NOUNS: Record<CellFamily, string> = {
  bool: "true or false",
  number: "numbers",
  code: "codes",
  moment: "dates",
  time: "times",
  duration: "durations",
  guid: "GUIDs",
  text: "text",
  nested: "lists or objects",
};

const plain = (type: string): InferredColumn => ({ type, options: {}, spelling: {}, warnings: [] });
const staysText = (code: string, reason: string, facts: Partial<Warning> = {}): InferredColumn => ({
  ...plain("string"),
  warnings: [{ code, message: `kept as text: ${reason}`, ...facts }],
});

/** `hintsAtComma` is for a file whose semicolons suggest that it comes from where the decimal mark is a comma. */
export function inferColumns(profiles: readonly Profile[], settings: Settings, hintsAtComma = false): InferredColumn[] {
  // Only a column that is typed on its own evidence can lend it.
  const alone = profiles.map((profile) => inferColumn(profile, { settings, shared: {}, hintsAtComma }));
  const shared = sharedSpelling(alone.map(({ spelling }) => spelling));
  return profiles.map((profile) => withGaps(profile, inferColumn(profile, { settings, shared, hintsAtComma })));
}

function inferColumn(profile: Profile, context: TableContext): InferredColumn {
  const { families, traits, placeholders } = profile;
  const [largest, ...others] = familiesBySize(profile);
  if (families.nested) return plain("any");
  if (families.code && (largest![0] === "code" || largest![0] === "number"))
    return inferCodes(profile, families.code.examples[0]!);
  if (!largest || placeholders.length > MOST_PLACEHOLDERS) return plain("string");
  if (largest[0] === "text") return inferText(largest[1].examples, context);
  const [family, { count }] = largest;
  if (others.length > 0) {
    const total = valueCount(profile);
    if (count < NEARLY_ALL * total) return plain("string");
    const strays = others.flatMap(([, other]) => other.examples).sort((a, b) => a.line - b.line);
    const cells = strays.slice(0, 3).map(cite).join(", ");
    return staysText(
      "mixed",
      `${count} of ${total} cells are ${NOUNS[family]}, but some are not, such as ${cells}; if those stand for "no value", list them in moreNulls (--more-nulls); if they are mistakes, give the column its type in a schema, and their rows will be rejected`,
      { type: likelyType(profile, family), misfits: total - count, input: strays[0]!.text },
    );
  }
  if (family === "number") return inferNumbers(profile, context);
  if (family === "moment") return inferMoments(profile, context);
  return plain(family === "bool" && !traits.trueOrFalse && !(traits.yes && traits.no) ? "string" : family);
}

/** Only its first few cells are kept, so those decide whether a column of text gets a hint. */
function inferText(examples: readonly Example[], { settings }: TableContext): InferredColumn {
  if (settings.culture !== undefined || !examples.every(({ text }) => hasCurrencyWord(text))) return plain("string");
  return staysText(
    "ambiguous",
    `${cite(examples[0]!)} names its currency by a word, which only a culture explains; set culture`,
    { type: "decimal", option: "culture", input: examples[0]!.text },
  );
}

/** The type that holds the cells of one family, under whichever spelling. */
function likelyType({ families, traits }: Profile, family: CellFamily): string {
  if (family !== "moment") return family === "number" ? "decimal" : family;
  const held = DATE_ORDERS.flatMap((_, order) => typesIn(MOMENT_TYPES, order, families.moment!.fits));
  return held[0] ?? (traits.zoned ? "timestamp" : "datetime");
}

/** A column of postcodes needs no warning, but one code among figures does. */
function inferCodes(profile: Profile, code: Example): InferredColumn {
  const { fraction } = profile.traits;
  if (!fraction || profile.families.number!.count < NEARLY_ALL * valueCount(profile)) return plain("string");
  return staysText(
    "mixed",
    `it has numbers such as ${cite(fraction)}, but ${cite(code)} looks like a code; give a schema to read it as a number`,
    { type: "decimal", misfits: profile.families.code!.count, input: code.text },
  );
}

function shorteningWarnings({ traits: { shortened } }: Profile): Warning[] {
  if (!shortened) return [];
  const message = `${cite(shortened)} is how a spreadsheet shortens a long number; if these are ids, export them again as text`;
  return [{ code: "shortened", message }];
}

function inferNumbers(profile: Profile, { shared, hintsAtComma }: TableContext): InferredColumn {
  const { point, comma, openComma, percent, bare, oddGroups, groupedMoney, money } = profile.traits;
  const [currency, otherCurrency] = profile.currencies;
  // "Nan" and "Inf" with no numbers beside them are words, and so are IP addresses and TOP 10.
  if (!percent && !bare && !money) return plain("string");
  if (otherCurrency)
    return staysText(
      "mixed",
      `it has both ${cite(currency!)} and ${cite(otherCurrency)}; give a schema to drop the signs`,
    );
  if (percent && (bare || currency))
    return staysText(
      "mixed",
      `it has both ${cite(percent)} and ${cite((bare ?? currency)!)}; give a schema to read both`,
    );
  if (point && comma)
    return staysText(
      "ambiguous",
      `${cite(point)} has a decimal point, but ${cite(comma)} a decimal comma; set culture, with a schema`,
      { type: "decimal", option: "culture" },
    );

  const decimalMark = profile.decimalMark ?? shared.decimalMark ?? (groupedMoney && ".");
  if (!decimalMark && openComma)
    return staysText(
      "ambiguous",
      `the comma in ${cite(openComma)} could group thousands or start a fraction; set culture`,
      { type: "decimal", option: "culture", input: openComma.text },
    );
  const types = typesIn(NUMBER_TYPES, DECIMAL_MARKS.indexOf(decimalMark ?? "."), profile.families.number!.fits);
  const type = profile.gaps.nan.count > 0 && types.includes("float64") ? "float64" : types[0];
  if (!type)
    return staysText("mixed", "no one type holds every digit of all its numbers; give a schema, and set rounding");

  const needsCulture =
    decimalMark === "," ? comma || openComma || groupedMoney || profile.traits.openPoint : openComma || groupedMoney;
  return {
    type,
    options: needsCulture && !oddGroups ? { culture: decimalMark === "," ? "de-DE" : "en-US" } : {},
    spelling: { decimalMark },
    warnings: [
      ...borrowingWarnings(profile, decimalMark),
      ...machineFormWarnings(profile, shared, hintsAtComma),
      ...shorteningWarnings(profile),
      ...(decimalMark === "," ? [] : lookalikeWarnings(profile.lookalikes)),
    ],
  };
}

function inferMoments(profile: Profile, { settings, shared }: TableContext): InferredColumn {
  const { traits, families } = profile;
  const needsZone = { type: "timestamp", option: "timeZone" };
  const { needsOrder, openOrder, yearFirst, shortYear, zoned, unzoned, openZone } = traits;
  if (openZone)
    return staysText("ambiguous", `${cite(openZone)} names its zone only by an abbreviation; set timeZone`, needsZone);
  const typesUnder = (order: string): string[] =>
    typesIn(MOMENT_TYPES, (DATE_ORDERS as readonly string[]).indexOf(order), families.moment!.fits);
  const possible = DATE_ORDERS.filter((order) => typesUnder(order).length > 0 && (order !== "ymd" || yearFirst));
  if (possible.length === 0) {
    if (!zoned || !unzoned)
      return staysText(
        "ambiguous",
        "some of its dates put the day first, and some the month; set dateOrder, with a schema",
        { type: likelyType(profile, "moment"), option: "dateOrder" },
      );
    return staysText(
      "ambiguous",
      `${cite(zoned)} names a zone, but ${cite(unzoned)} does not; set timeZone`,
      needsZone,
    );
  }
  const proved = possible.length === 1 ? possible[0] : possible.find((order) => order === shared.dateOrder);
  const dateOrder = needsOrder ? proved : undefined;
  if (!dateOrder && openOrder)
    return staysText(
      "ambiguous",
      `no cell shows the order of day and month in ${cite(openOrder)}; set dateOrder or culture`,
      { type: likelyType(profile, "moment"), option: "dateOrder", input: openOrder.text },
    );

  const guessesCentury = shortYear && settings.twoDigitYearMax === undefined;
  const order = dateOrder ? ` in the order ${dateOrder},` : "";
  const message = `dates such as ${shortYear && cite(shortYear)} are read${order} with years that end at ${DEFAULT_TWO_DIGIT_YEAR_MAX}; set twoDigitYearMax to change that`;
  return {
    type: typesUnder(dateOrder ?? possible[0]!)[0]!,
    options: {
      ...(dateOrder && { dateOrder }),
      ...(guessesCentury && { twoDigitYearMax: DEFAULT_TWO_DIGIT_YEAR_MAX }),
    },
    spelling: { dateOrder },
    warnings: guessesCentury ? [{ code: "short-year", message }] : [],
  };
}

function withGaps(profile: Profile, inferred: InferredColumn): InferredColumn {
  const { blank, marker, placeholder, nan } = profile.gaps;
  const marks = profile.placeholders.toSorted();
  const nullable = { ...inferred, type: `${inferred.type}?` };
  if (inferred.type === "any") return inferred;
  if (inferred.type === "string")
    return blank.count > 0 || valueCount(profile) + markCount(profile) === 0 ? nullable : inferred;
  const takesNan = inferred.type === "float64";
  const hasNulls = blank.count + marker.count + (takesNan ? 0 : nan.count) > 0 || profile.traits.mayBeNull;
  if (marks.length === 0) return hasNulls ? nullable : inferred;
  const markCells = placeholder.count;
  const pandas = profile.pandasMarkers.filter((text) => !(takesNan && isNan(text))).sort();
  const message = `${marks.map((mark) => JSON.stringify(mark)).join(" or ")} is read as null, in ${markCells} cell${markCells === 1 ? "" : "s"}; set nulls to change that`;
  const options = { ...inferred.options, nulls: [...DEFAULT_NULLS, ...pandas, ...marks] };
  return { ...nullable, options, warnings: [...inferred.warnings, { code: "nulls", message }] };
}
