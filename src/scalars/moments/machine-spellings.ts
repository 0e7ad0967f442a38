// How databases, languages and logs print a moment. Each has its parts moved to where the grammar looks for them.

const YEAR = "((?:19|20)\\d\\d)";
const CLOCK = "\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[ap]m)?";

/** They apply in order, each to what the earlier ones have left. */
const REARRANGEMENTS: readonly (readonly [spelling: RegExp, rearranged: string])[] = [
  // Go adds the reading of its monotonic clock, and RFC 9557 may name the calendar.
  [/ m=[+-]\d+\.\d+$|\[!?u-ca=(?:iso8601|gregory)\]$/, ""],
  // Go, for a zone that has no abbreviation: +0300 +03.
  [/( ([+-]\d\d)(\d\d)) \2\3?$/, "$1"],
  // Compact forms: 20240314093000, 20240314_093000, 20240314T0930, 20240314 09:30.
  [new RegExp(`^${YEAR}(\\d{4})(\\d{6})(\\d{3})$`), "$1$2T$3.$4"],
  [new RegExp(`^${YEAR}(\\d{4})[ _-]?(\\d{4}(?:\\d\\d)?)(?![\\d:])`), "$1$2T$3"],
  [/(^|\d)T(\d\d)(\d\d)(\d\d)(?![\d:])/i, "$1T$2:$3:$4"],
  [/(^|\d)T(\d\d)(\d\d)(?![\d:])/i, "$1T$2:$3:00"],
  [/^(\d{4})(\d\d)(\d\d)(?=[T ]|$)/i, "$1-$2-$3"],
  [/^T(?=\d\d:)/, ""],
  // XML Schema's date with a zone. After a minus it could as well be a time.
  [/^(\d{4}-\d\d-\d\d)(Z|\+\d\d:\d\d)$/, "$1T00:00$2"],
  // Web server logs and SAS: 14/Mar/2024:09:30:00, 14MAR2024:09:30:00.
  [/^(\d\d\/[a-z]{3}\/\d{4}|\d\d?[a-z]{3}(?:\d\d){1,2}):/i, "$1 "],
  // SQL Server has a colon before the milliseconds.
  [/(\d:\d\d:\d\d):(\d{3})(?!\d)/, "$1.$2"],
  // Db2 and Oracle: 2024-03-14-09.30.00, 14-MAR-24 09.30.00 AM.
  [
    /(^\d{4}-\d\d-\d\d(?=-)|[a-z]{3}-\d\d(?= )|\d{4}(?:-\d\d-\d\d)?(?=[ T]))[-T ](\d\d?)\.(\d\d)\.(\d\d)(?!\d)/i,
    "$1 $2:$3:$4",
  ],
  // C, Java, git and PostgreSQL put the year after the time: Thu Mar 14 09:30:00 CET 2024.
  [
    new RegExp(`^([a-z]{3},? (?:[a-z]{3} +\\d\\d?| ?\\d\\d? [a-z]{3})) (${CLOCK}(?: \\S+)?) (\\d{4})(?= |$)`, "i"),
    "$1 $3 $2",
  ],
  // A time before its date: 09:30:00 UTC 14 Mar 2024, 9:30 AM - 14 Mar 2024.
  [
    new RegExp(
      `^(${CLOCK}(?: ?[+-]\\d\\d:?\\d\\d)?(?: (?:utc|gmt|[a-z]{1,3}[^ca]t))?),? (?:(?:on|[-·]) )?(?=.*\\d\\d)(.{6,})$`,
      "i",
    ),
    "$2 $1",
  ],
  // The word that some languages put after a time.
  [/(?<=:\d\d) (?:uhr|uur|ч\.)(?= |$)/i, ""],
];

/** For a time of day alone, which is then no date and no count: 093000, 09.30.00. */
const BARE_CLOCK = /^(\d\d)(\.?)(\d\d)\2(\d\d)(?=$|[.,]\d| [ap]m$)/i;

export const MACHINE_WORDS = ["date", "w", "on", "uhr", "uur"];

export function rearranged(text: string, wantsClock: boolean): string {
  const start = wantsClock ? text.replace(BARE_CLOCK, "$1:$3:$4") : text;
  return REARRANGEMENTS.reduce((current, [spelling, replacement]) => current.replace(spelling, replacement), start);
}
