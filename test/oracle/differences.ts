// Every way in which Castiron means to differ from .NET. docs/csharp.md gives the reason for each.
import { convert, type Options, parse } from "../../src/index.ts";
import { isEnum, isFloat, isInteger, isMoment, isNumber, types } from "./recording.ts";
import { type Outcome, outcomeOf } from "./replay.ts";

type Kind = (outcome: Outcome) => boolean;

const printed = (outcome: Outcome) => outcome.op === "print" && outcome.ours !== null && outcome.theirs !== null;
const isCast = ({ op }: Outcome) => op === "checked" || op === "unchecked" || op === "change";
const weRefuse = (outcome: Outcome, code: string) => outcome.theirs !== null && outcome.code === code;
const weRefuseText = (outcome: Outcome, code: string) => outcome.op === "parse" && weRefuse(outcome, code);
const onlyWeRead = ({ op, theirs, ours }: Outcome) => op === "parse" && theirs === null && ours !== null;
const bothRead = ({ op, theirs, ours }: Outcome) => op === "parse" && theirs !== null && ours !== null;
const isIntegral = (type: string) => isInteger(type) || isEnum(type) || type === "Char";

/** Whether the difference is gone once these options are set too. */
function agreesWith(outcome: Outcome, options: Options): boolean {
  const { text, type, culture, format } = outcome;
  const context = { types, options: { culture, format: format ?? undefined, ...options } };
  return outcomeOf(outcome, () => parse(text, type, context)).ours === outcome.theirs;
}

/** Whether Castiron gives .NET's value for another spelling of the text. */
const agreesOn = (outcome: Outcome, text: string, type = outcome.type) =>
  text !== outcome.text && outcomeOf({ ...outcome, text, type }).ours === outcome.theirs;

const GROUP_MARKS = { "de-DE": ".", "fr-FR": "\u202f" };
const groupMarkOf = ({ culture }: Outcome) => GROUP_MARKS[culture] ?? ",";
const OWN_CURRENCIES = { invariant: "¤", "en-US": "$", "en-GB": "£", "de-DE": "€", "fr-FR": "€" };

const plainSpaces = (text: string | null) => text?.replace(/\u202f(?=[AP]M)/, " ");
const isWithin = (share: number, { theirs, ours }: Outcome) => Math.abs(Number(theirs) / Number(ours) - 1) <= share;

/** .NET converts to 32 bits first, and then wraps to a narrower type. */
function saturated({ value, from, type }: Outcome): string | null {
  const isNarrow = /^(?:S?Byte|Int16|UInt16|Char|Access)$/.test(type);
  const base = isNarrow ? "int32" : (types[type]?.base ?? (isEnum(type) ? "int32" : type));
  const bounded = Number.isNaN(Number(value)) ? 0 : Math.max(-1e30, Math.min(1e30, Number(value)));
  const clamped = convert(bounded, base, { from, options: { rounding: "truncate", overflow: "clamp" } });
  return clamped.ok
    ? outcomeOf({ op: "unchecked", from: base, type, value: String(clamped.value) } as Outcome).ours
    : null;
}

export const differences: Record<string, Kind> = {
  // Both read the text, and the values differ.
  "hours-past-23": (o) => bothRead(o) && o.type === "TimeSpan" && /^(?:2[4-9]|[3-9]\d):\d\d:\d\d$/.test(o.text),
  nanoseconds: (o) =>
    o.op === "parse" && /:\d\d\.\d{9}Z?$/.test(o.text) && o.ours?.includes(/\.\d{9}/.exec(o.text)![0]) === true,
  "utc-mark-kept": (o) => bothRead(o) && o.type === "DateTime" && /^[Ru]$/.test(o.format!) && o.ours === `${o.theirs}Z`,

  // .NET reads the text, and Castiron gives an issue.
  "misplaced-grouping": (o) =>
    o.op === "parse" && isNumber(o.type) && o.code === "syntax" && o.theirs !== null && hasMisplacedGroups(o),
  "integer-exponent": (o) => weRefuseText(o, "syntax") && isInteger(o.type) && /\de[+-]?\d+$/i.test(o.text),
  "detached-sign": (o) => weRefuseText(o, "syntax") && isNumber(o.type) && agreesOn(o, o.text.replace(/^- | -$/, "-")),
  "lost-digits": (o) => weRefuseText(o, "precision") && isNumber(o.type) && agreesWith(o, { rounding: "half-even" }),
  "float-range": (o) => isFloat(o.type) && weRefuse(o, "range") && /^-?(?:Infinity|0)$/.test(o.theirs!),
  "no-zone": (o) => weRefuseText(o, "ambiguous") && o.type === "DateTimeOffset" && agreesWith(o, { timeZone: "UTC" }),
  "no-day": (o) => weRefuseText(o, "syntax") && isMoment(o.type) && /^(?:\p{L}+ \d{4}|\d{4} \p{L}+)$/u.test(o.text),
  "loose-clock": (o) => weRefuseText(o, "syntax") && o.type === "TimeOnly" && /^\d+:\d$|^1[3-9]:\d\d PM$/.test(o.text),
  "twelve-without-period": (o) => weRefuseText(o, "ambiguous") && o.format === "hh:mm" && o.text.startsWith("12"),
  "bare-duration": (o) => weRefuseText(o, "ambiguous") && o.type === "TimeSpan" && /^\d+$/.test(o.text),
  "undefined-member": (o) => weRefuseText(o, "unknown-member") && agreesWith(o, { unknownMembers: "keep" }),
  "list-without-flags": (o) => weRefuseText(o, "unknown-member") && o.type === "Level" && o.text.includes(","),
  "unescaped-uri": (o) => weRefuseText(o, "syntax") && o.type === "Uri" && o.text.includes(" "),
  "loose-base64": (o) => weRefuseText(o, "syntax") && o.type === "Byte[]" && / |[^AQgw]==$/.test(o.text),

  // Castiron reads the text, and .NET does not.
  percent: (o) => onlyWeRead(o) && isNumber(o.type) && o.text.endsWith("%"),
  "any-currency": (o) =>
    onlyWeRead(o) && isNumber(o.type) && /[¤$£€]/.test(o.text) && !o.text.includes(OWN_CURRENCIES[o.culture]),
  "any-symbol": (o) => onlyWeRead(o) && isNumber(o.type) && /^−|∞|Infinity/.test(o.text),
  "bool-words": (o) => onlyWeRead(o) && o.type === "Boolean" && /^(?:yes|n|1|0|wahr)$/.test(o.text),
  "more-dates": (o) =>
    onlyWeRead(o) && isMoment(o.type) && (/^\d{8}$|^1st |\+15:00$|T24:/.test(o.text) || o.format === "d MMMM yyy g"),
  "more-durations": (o) =>
    onlyWeRead(o) &&
    o.type === "TimeSpan" &&
    (/^PT|^36:00$|^\d{3,} days/.test(o.text) || o.text.includes(/^(?:de|fr)/.test(o.culture) ? "." : ",")),
  "spaced-flags": (o) => onlyWeRead(o) && o.type === "Access" && /^\w+ \w+$/.test(o.text),
  "url-base64": (o) => onlyWeRead(o) && o.type === "Byte[]" && (/[-_]/.test(o.text) || o.text.length % 4 > 1),

  // Printing.
  "space-before-pm": (o) => printed(o) && plainSpaces(o.theirs) === o.ours,
  "no-host-offset": (o) =>
    printed(o) &&
    o.type === "DateTime" &&
    !o.value.endsWith("Z") &&
    o.theirs!.replace(/\+0(?:0(?::00)?)?$/, "") === o.ours,
  "duration-sign": (o) => printed(o) && o.type === "TimeSpan" && o.value.startsWith("-") && o.ours === `-${o.theirs}`,
  "universal-timestamp": (o) => o.op === "print" && o.type === "DateTimeOffset" && o.format === "U" && o.ours !== null,
  "json-form": (o) => {
    if (printed(o)) return o.type === "Boolean" && o.ours === o.theirs!.toLowerCase();
    if (o.op !== "change" || o.type !== "String") return false;
    return isFloat(o.from) ? Number(o.ours) === Number(o.value) : /Boolean|DateTime/.test(o.from) && o.ours === o.value;
  },

  // Casts and Convert.ChangeType.
  "wrap-not-saturate": (o) =>
    o.op === "unchecked" && isFloat(o.from) && isIntegral(o.type) && saturated(o) === o.theirs,
  "wrap-not-throw": (o) =>
    o.op === "unchecked" && /Decimal|BigInteger/.test(o.from) && isIntegral(o.type) && o.theirs === null,
  "every-float-digit": (o) =>
    isCast(o) &&
    isFloat(o.from) &&
    o.type === "Decimal" &&
    Number(o.ours) === Number(o.value) &&
    isWithin(o.from === "Single" ? 1e-6 : 1e-14, o),
  "zero-with-places": (o) => isCast(o) && isFloat(o.from) && o.theirs === "0" && o.ours === `0.${"0".repeat(28)}`,
  "nearest-float": (o) =>
    isCast(o) &&
    /Decimal|BigInteger/.test(o.from) &&
    o.type === "Double" &&
    Number(o.ours) === Number(o.value) &&
    isWithin(1e-15, o),
  "only-0-and-1": (o) => o.op === "change" && o.type === "Boolean" && weRefuse(o, "range") && o.theirs === "true",
  "enum-is-no-bool": (o) => o.op === "change" && isEnum(o.from) && o.type === "Boolean" && weRefuse(o, "no-conversion"),
  "char-as-in-casts": (o) =>
    o.op === "change" &&
    o.theirs === null &&
    /^(?:Char (?:Single|Double|Decimal)|(?:Single|Double|Decimal) Char)$/.test(`${o.from} ${o.type}`),

  // Types.
  "integer-arrays": (o) =>
    o.op === "assignable" &&
    o.theirs === "true" &&
    outcomeOf({ ...o, from: asInt32(o.from), type: asInt32(o.type) }).ours === "true" &&
    o.from.includes("[]"),
};

function asInt32(type: string): string {
  return type.replace(/UInt32|Level/, "Int32");
}

/** .NET skips the culture's group mark wherever it stands before the decimal mark. */
function hasMisplacedGroups(outcome: Outcome): boolean {
  const mark = groupMarkOf(outcome);
  const [digits] = /\d[\d.,\s]*/.exec(outcome.text) ?? [""];
  const [first, ...groups] = digits
    .trim()
    .split(mark === "," ? "." : ",")[0]!
    .split(mark);
  const isWellFormed = /^[1-9]\d{0,2}$/.test(first!) && groups.every((group) => group.length === 3);
  return groups.length > 0 && !isWellFormed;
}
