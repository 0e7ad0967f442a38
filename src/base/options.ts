/** The options that take one of a few words. */
export const optionChoices = {
  dateOrder: ["dmy", "mdy", "ymd"],
  epoch: ["seconds", "milliseconds", "microseconds", "nanoseconds", "ticks", "excel"],
  rounding: ["half-even", "half-up", "truncate", "floor", "ceiling"],
  overflow: ["issue", "wrap", "clamp"],
  blanks: ["null", "keep"],
  missing: ["issue", "default"],
  unknownFields: ["issue", "drop", "keep"],
  unknownMembers: ["issue", "keep"],
  jsonForm: ["castiron", "dotnet"],
} as const;

type Choice<Name extends keyof typeof optionChoices> = (typeof optionChoices)[Name][number];

export type DateOrder = Choice<"dateOrder">;
export type Rounding = Choice<"rounding">;

/** Set on a request, a schema or a field; the innermost wins. */
export interface Options {
  /** How input text is spelled: a BCP 47 tag such as `de-DE`, or `invariant`. */
  readonly culture?: string;
  /** The order of day, month and year in dates such as `03/04/2021`. */
  readonly dateOrder?: DateOrder;
  /** A .NET format string such as `dd.MM.yyyy`, `N2` or `X`, or a list of them to try. */
  readonly format?: string | readonly string[];
  /** The zone of times that name none: an IANA name or an offset. */
  readonly timeZone?: string;
  /** The last year that two digits can stand for. */
  readonly twoDigitYearMax?: number;
  /** How to read a number as a point in time. */
  readonly epoch?: Choice<"epoch">;
  /** Allows digits to be lost, and says how. */
  readonly rounding?: Rounding;
  /** What becomes of a number outside its type's range. */
  readonly overflow?: Choice<"overflow">;
  /** The texts that mean "no value", in place of `NA`, `N/A`, `null` and the rest. */
  readonly nulls?: readonly string[];
  /** Texts that mean "no value", besides `nulls` or the default ones. */
  readonly moreNulls?: readonly string[];
  /** The texts that mean true and false, in place of `yes`, `1` and the rest. */
  readonly booleans?: { readonly true: readonly string[]; readonly false: readonly string[] };
  /** What stands between the items of a list in one cell or parameter. */
  readonly separator?: string;
  /** What becomes of blank text where the type is `string?`. */
  readonly blanks?: Choice<"blanks">;
  /** What a type that is not nullable does with "no value". */
  readonly missing?: Choice<"missing">;
  /** What becomes of a key that matches no field. */
  readonly unknownFields?: Choice<"unknownFields">;
  /** What becomes of a number that matches no enum member. */
  readonly unknownMembers?: Choice<"unknownMembers">;
  /** Takes only the type's JSON form, or that form as text. */
  readonly strict?: boolean;
  /** How values are written as JSON. `dotnet` is what System.Text.Json reads with its default settings. */
  readonly jsonForm?: Choice<"jsonForm">;
}

export type DecimalMark = "." | ",";

/** The caller's options, and what Castiron itself has found out about the input. */
export interface Settings extends Options {
  /** The decimal mark that a column's cells have shown. A `culture` outranks it. */
  readonly decimalMark?: DecimalMark;
  /** The value is already typed (a default, a fallback), so no culture, format or null marker applies. */
  readonly typed?: boolean;
  /** The format says which values are numbers, so text is not inferred to be one. */
  readonly hasTypedNumbers?: boolean;
  /** The value is for portable Parquet, whose timestamps have microseconds and whose integers have 38 digits. */
  readonly isPortable?: boolean;
}

/** How many digits may follow the seconds of a point in time. */
export function secondPlaces({ isPortable, jsonForm }: Settings): number {
  return isPortable ? 6 : jsonForm === "dotnet" ? 7 : 9;
}

/** The year that two digits end at, once a culture or a format is named. It is .NET's. */
export const DEFAULT_TWO_DIGIT_YEAR_MAX = 2049;
