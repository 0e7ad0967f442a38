// The warnings above the table, each with the buttons that settle it.
import type { Options } from "../base/options.ts";
import type { Warning } from "../base/warning.ts";
import type { Cause, Report } from "../files/report.ts";
import { button, element } from "./dom.ts";
import { addOptions, type FieldChange } from "./schema-edits.ts";
import { type Apply, changingField, pinning } from "./work.ts";

/** Up to this many warnings of one code are all shown. */
const MOST_UNFOLDED = 3;
const MOST_CHOICES = 12;

export function warningsView(warnings: readonly Warning[], report: Report, apply: Apply): Node[] {
  const view = (warning: Warning): Node => notice(warning.message, buttonsFor(warning, report, apply));
  const groups = [...new Set(warnings.map(({ code }) => code))].map((code) =>
    warnings.filter((warning) => warning.code === code),
  );
  return [
    ...report.causes.flatMap((cause) => ambiguityView(cause, report, apply)),
    ...groups.flatMap((group) =>
      group.length > MOST_UNFOLDED ? [view(group[0]!), folded(group.slice(1), view)] : group.map(view),
    ),
  ];
}

function folded(warnings: readonly Warning[], view: (warning: Warning) => Node): Node {
  const columns = warnings.flatMap(({ column }) => column ?? []).join(", ");
  return element(
    "details",
    { id: `more-${warnings[0]!.code}`, class: "more" },
    element("summary", {}, `${warnings.length} more like it`, columns && `: ${columns}`),
    ...warnings.map(view),
  );
}

/** The values to offer for an option that would settle a doubt about a cell such as `input`. */
function settingsFor(option: string | undefined, input: unknown): [label: string, options: Options][] {
  // The name of a mark does not say what becomes of a cell such as 1,234, so the label does.
  const number = /^\D*(\d+,\d{3})[^\d.,]*$/.exec(String(input))?.[1];
  const whole = Number(number?.split(",")[0]);
  const [asThousands, asFraction] = number
    ? [`: ${number} is ${number.replace(",", "")}`, `: ${number} is less than ${whole + 1}`]
    : ["", ""];
  switch (option) {
    case "dateOrder":
      return [
        ["Day first", { dateOrder: "dmy" }],
        ["Month first", { dateOrder: "mdy" }],
      ];
    case "culture":
      return [
        [`Decimal point${asThousands}`, { culture: "en-US" }],
        [`Decimal comma${asFraction}`, { culture: "de-DE" }],
      ];
    case "twoDigitYearMax":
      return [["Years from 1950 to 2049", { twoDigitYearMax: 2049 }]];
    case "timeZone":
      return [["Assume UTC", { timeZone: "UTC" }]];
    case "epoch":
      return [
        ["Seconds since 1970", { epoch: "seconds" }],
        ["Milliseconds since 1970", { epoch: "milliseconds" }],
        ["Excel's days", { epoch: "excel" }],
      ];
    default:
      return [];
  }
}

function buttonsFor(
  { code, column, option, choices = [], type, input }: Warning,
  report: Report,
  apply: Apply,
): Node[] {
  if (option === "sheet" || option === "path")
    return choices
      .slice(0, MOST_CHOICES)
      .map((choice) => button(`Read ${choice}`, () => apply(pinning({ [option]: choice }))));
  if (option === "totals" || option === "notes")
    return [
      button(`Keep ${option} as rows`, () => apply(pinning({ [option]: "keep" }))),
      button(`Set ${option} aside`, () => apply(pinning({ [option]: "skip" }))),
    ];
  // A path inside a column has no field of its own in the row.
  if (type === undefined || !report.columns.some(({ name }) => name === column)) return [];
  const settings =
    code === "mixed" ? [[`Read as ${type}, and reject the rest`, undefined] as const] : settingsFor(option, input);
  return settings.map(([label, options]) =>
    fieldButton(label, report, column!, (field) => ({ ...field, type: `${type}?`, options }), apply),
  );
}

/** Once a column has a type, what was a warning about it comes back as rejects, and is still open to the same choice. */
function ambiguityView({ column, count, option, input, examples }: Cause, report: Report, apply: Apply): Node[] {
  const settings = settingsFor(option, input);
  if (column === undefined || settings.length === 0) return [];
  const buttons = settings.map(([label, options]) => fieldButton(label, report, column, addOptions(options), apply));
  return [notice(`${column}: ${count} rejected as ambiguous: ${examples[0]!.message}`, buttons)];
}

function fieldButton(label: string, report: Report, column: string, change: FieldChange, apply: Apply): Node {
  return button(label, () => apply(changingField(report, column, change)));
}

export function notice(message: string, controls: readonly Node[] = []): Node {
  return element("div", { class: "warning row" }, element("span", {}, message), ...controls);
}
