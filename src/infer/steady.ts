// After its first few cells, a column seldom shows anything new. Knowing which cells cannot change a profile lets a
// scan count them at the speed of the byte path, and look closely only at the rest.
import type { Settings } from "../base/options.ts";
import { type CellFamily, DATE_ORDERS, DECIMAL_MARKS, MOMENT_TYPES, NUMBER_TYPES, typesIn } from "./cell-class.ts";
import { familiesBySize, MOST_EXAMPLES, type Profile, valueCount } from "./profile.ts";
import type { Spelling } from "./spelling.ts";

/** Any cell that is plainly of this type, in this spelling, would add one to this family and change nothing else. */
export interface Steady {
  readonly family: CellFamily;
  readonly type: string;
  readonly spelling: Spelling;
}

/** With this many cells of text, and those in the majority, no warning about the rest is due. */
const SURELY_TEXT = 200;

export function steadyOf(profile: Profile, settings: Settings): Steady | undefined {
  const { families, traits } = profile;
  const total = valueCount(profile);
  const isSurelyText =
    (families.text?.count ?? 0) >= Math.max(SURELY_TEXT, total / 2) || (traits.code && total >= SURELY_TEXT);
  if (isSurelyText && !settings.nulls) return { family: "text", type: "string?", spelling: {} };

  const [family, seen] = familiesBySize(profile)[0] ?? [];
  if (!family || seen!.count < MOST_EXAMPLES || settings.strict || settings.format !== undefined) return undefined;
  if (family === "number") return steadyNumber(profile, seen!.fits);
  if (family === "moment") return settings.timeZone === undefined ? steadyMoment(profile, seen!.fits) : undefined;
  const isSettled =
    family === "bool" ? traits.trueOrFalse || (traits.yes && traits.no) : family === "guid" || family === "time";
  return isSettled ? { family, type: family, spelling: {} } : undefined;
}

function steadyNumber({ traits, mark }: Profile, fits: number): Steady | undefined {
  if (!traits.bare || traits.oddGroups || (traits.point && traits.comma)) return undefined;
  const types: string[] = typesIn(NUMBER_TYPES, DECIMAL_MARKS.indexOf(mark ?? "."), fits);
  const hasWholes = types.includes("bigint");
  // While float64 is still possible, only a number of up to 15 digits is sure not to rule it out.
  const wide = types.includes("float64") ? "decimal(15,0)" : "int64";
  const whole = types.includes("int32") ? "int32" : wide;
  return {
    family: "number",
    type: hasWholes ? whole : "float64",
    spelling: { decimalMark: mark },
  };
}

function steadyMoment({ traits }: Profile, fits: number): Steady | undefined {
  const possible = DATE_ORDERS.filter(
    (order, place) => typesIn(MOMENT_TYPES, place, fits).length > 0 && (order !== "ymd" || traits.yearFirst),
  );
  const [type] = typesIn(MOMENT_TYPES, DATE_ORDERS.indexOf(possible[0] ?? "dmy"), fits);
  return type && { family: "moment", type, spelling: { dateOrder: possible.length === 1 ? possible[0] : undefined } };
}
