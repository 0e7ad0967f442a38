// A zone's name after a time. An IANA name is one zone, but an abbreviation such as CST is several.
import { lazy } from "../../base/cache.ts";
import { ambiguous, Failure, fail } from "../../base/issues.ts";
import { clockSeconds, type Moment, printOffset, utcSeconds } from "./calendar.ts";
import { moveToZone, outsideCalendar, placeInZone, readOffset, zoneNamed } from "./zones.ts";

/** By hours east of UTC, the abbreviations that are or lately were in use there. `ET` and its like go with either season. */
const ABBREVIATIONS = `-11 SST NUT; -10 HST HAST; -9 AKST HDT HADT; -8 PST AKDT PT; -7 MST PDT MT PT; -6 CST MDT CT MT;
  -5 EST CDT COT PET ECT ACT ET CT; -4 AST EDT CLT BOT VET AMT PYT ET; -3.5 NST; -3 ADT ART BRT CLST UYT PYT PYST; -2.5 NDT;
  -2 BRST; -1 CVT AZOT; 0 UTC GMT UT WET AZOST; 1 CET MET MEZ BST WEST WAT; 2 CEST MEST MESZ EET SAST CAT; 3 EEST MSK EAT IDT TRT;
  3.5 IRST; 4 GST MSD; 4.5 AFT IRDT; 5 PKT; 5.5 IST; 5.75 NPT; 6 BDT PKST; 6.5 MMT; 7 ICT WIB; 8 HKT SGT MYT PHT AWST WST WITA;
  9 JST KST WIT AWDT; 9.5 ACST; 10 AEST CHST PGT; 10.5 ACDT; 11 AEDT; 12 NZST FJT; 13 NZDT`;

/** Second meanings, each with the zones that have it. In any other zone, the same offset would be a coincidence. */
const LOCAL_MEANINGS: readonly (readonly [name: string, hours: readonly number[], zones: RegExp])[] = [
  ["CST", [8], /Shanghai|Chongqing|Harbin|Taipei|Maca[ou]|PRC|ROC/i],
  ["CST", [-5], /Havana|Cuba/i],
  ["CDT", [-4], /Havana|Cuba/i],
  ["CST", [9.5, 10.5], /Australia/i],
  ["EST", [10, 11], /Australia/i],
  ["PST", [8], /Manila/i],
  ["IST", [1], /Dublin|Eire/i],
  ["IST", [2], /Jerusalem|Tel_Aviv|Israel/i],
  ["BST", [6], /Dhaka|Dacca/i],
  ["AST", [3], /Riyadh|Baghdad|Qatar|Kuwait|Bahrain|Aden/i],
  ["AMT", [4], /Yerevan/i],
  ["MSK", [4], /Moscow/i],
];

const offsetsByAbbreviation = lazy(() => {
  const offsets = new Map<string, number[]>();
  for (const [hours, ...names] of ABBREVIATIONS.split(";").map((entry) => entry.trim().split(" ")))
    for (const name of names) offsets.set(name, [...(offsets.get(name) ?? []), Number(hours) * 60]);
  return offsets;
});

/** Minutes east of UTC, in one zone or in any. Undefined for an IANA name, and for an abbreviation that is not known. */
export function offsetsOfAbbreviation(name: string, zone?: string): readonly number[] | undefined {
  const capitals = name.toUpperCase();
  const usual = offsetsByAbbreviation().get(capitals);
  const isAnywhere = zone === undefined || readOffset(zone) !== undefined;
  const local = LOCAL_MEANINGS.filter(([other, , zones]) => other === capitals && (isAnywhere || zones.test(zone)));
  return usual && [...usual, ...local.flatMap(([, hours]) => hours.map((hour) => hour * 60))];
}

const AFTER_OFFSET = /(?:[+−-]\d\d:?\d\d|GMT|UTC)$/;
const NAMED = /(?:\[!?([\w/+:-]+)\]| ([A-Za-z]+(?:\/[\w+-]+){1,2})(?: ([A-Z]{3,5}))?| ([A-Za-z]{2,5})| \(([^()]+)\))$/;

/** The text before a zone's name, and the names: Oracle gives both kinds. Undefined where it ends in none. */
export function splitZoneNames(text: string): [rest: string, names: string[]] | undefined {
  const match = NAMED.exec(text);
  const rest = text.slice(0, match?.index);
  if (!match || !/\d[:.]\d\d/.test(rest)) return undefined;
  const [, bracketed, iana = bracketed, alsoAbbreviated, word, comment] = match;
  if (iana !== undefined) {
    const names = alsoAbbreviated && offsetsOfAbbreviation(alsoAbbreviated) ? [iana, alsoAbbreviated] : [iana];
    return isZone(iana) ? [rest, names] : undefined;
  }
  if (offsetsOfAbbreviation(word ?? comment!)) return [rest, [word ?? comment!]];
  // Beside an offset, any other abbreviation or remark adds nothing: GMT+0100 (Central European Time).
  return AFTER_OFFSET.test(rest) && (comment || /^[A-Z]{3,}$/.test(word!)) ? [rest, []] : undefined;
}

function isZone(name: string): boolean {
  try {
    return Boolean(zoneNamed(name));
  } catch {
    return false;
  }
}

/** Gives a moment the offset that its zone's names say, or holds its own offset against them. */
export function inNamedZone(
  moment: Moment,
  { zone: written, zoneNames = [] }: { readonly zone: string | undefined; readonly zoneNames?: readonly string[] },
  timeZone: string | undefined,
  text: string,
): Moment | Failure {
  const [abbreviation, iana] = [true, false].map((isShort) =>
    zoneNames.find((name) => Boolean(offsetsOfAbbreviation(name)) === isShort),
  );
  const offsets = abbreviation === undefined ? undefined : offsetsOfAbbreviation(abbreviation);
  if (moment.offset === undefined)
    return offsets ? byAbbreviation(moment, abbreviation!, iana ?? timeZone, text) : placeInZone(moment, iana!, text);
  // In RFC 9557, a Z gives the instant and leaves the offset to the zone.
  if (iana && written?.toUpperCase() === "Z") return moveToZone(moment, iana) ?? outsideCalendar(text);
  const own = iana === undefined ? offsets! : [Math.round(zoneNamed(iana)(utcSeconds(moment)) / 60)];
  if (own.includes(moment.offset)) return moment;
  const theirs = `${iana ? `${iana} was then at` : `${abbreviation} is`} ${own.map(printOffset).join(" or ")}`;
  return fail("range", text, `has the offset ${printOffset(readOffset(written!)!)}, but ${theirs}`);
}

function byAbbreviation(moment: Moment, name: string, zone: string | undefined, text: string): Moment | Failure {
  if (zone === undefined)
    return ambiguous(text, `names its zone only as ${name}, and zones share such names; set timeZone`, "timeZone");
  const isInForce = (offset: number): boolean => zoneNamed(zone)(clockSeconds(moment) - offset * 60) === offset * 60;
  const [offset, other] = offsetsOfAbbreviation(name, zone)!.filter(isInForce);
  if (offset !== undefined && other === undefined) return { ...moment, offset };
  const placed = placeInZone(moment, zone, text);
  if (placed instanceof Failure) return placed;
  const actual = `${zone} was then at ${printOffset(placed.offset!)}`;
  return ambiguous(text, `is in ${name}, but ${actual}; set timeZone to the zone that is meant`, "timeZone");
}
