// A converted value as text, by a culture and a format.

import { lazy } from "../base/cache.ts";
import { RequestError } from "../base/errors.ts";
import { Failure, show } from "../base/issues.ts";
import { answerPrinter } from "../base/json-print.ts";
import type { Settings } from "../base/options.ts";
import type { PlainObject } from "../base/values.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { type EnumType, type RecordType, type Type, withoutNull } from "../types/type.ts";
import { inJsonForm } from "./dotnet/json-form.ts";
import { type EnumValue, enumCodec } from "./enum-codec.ts";
import { mapTyped } from "./map-typed.ts";
import { ownTypeOf } from "./own-type.ts";
import { newRun } from "./reader.ts";
import { recordOf } from "./records/run-time-type.ts";
import { parseTemplate } from "./records/template.ts";
import type { Scope } from "./scope.ts";
import { within } from "./settings.ts";

export type Printer = (value: unknown) => string;

/** A format that does not suit the type is passed over, as it may be meant for another field. */
export function printerFor(scope: Scope, declared: Type, settings: Settings): Printer {
  const type = withoutNull(declared);
  const patterns = [settings.format ?? []].flat();
  switch (type.kind) {
    case "scalar":
      return scalarPrinter(type.scalar, patterns, settings);
    case "enum":
      return enumPrinter(type, patterns.find((pattern) => ENUM_FORMAT.test(pattern)) ?? "G");
    case "wrapper":
      return printerFor(scope, type.inner(), within(settings, type.options));
    case "record":
      return (value) => {
        const actual = recordOf(scope.registry, type, value as PlainObject);
        if (actual.text === undefined || settings.strict) return jsonText(scope, type, value);
        return scope.remember(`print ${JSON.stringify(settings)} ${actual.name}`, () =>
          templatePrinter(scope, actual, settings),
        )(value);
      };
    case "any":
      return (value) => printByOwnType(scope, value, settings) ?? jsonText(scope, type, value);
    default:
      return (value) => jsonText(scope, type, value);
  }
}

/** What `any` holds is printed as its own type would be, if that is a scalar. */
function printByOwnType(scope: Scope, value: unknown, settings: Settings): string | undefined {
  const own = ownTypeOf(scope, value);
  if (!own || own instanceof Failure || own.kind !== "scalar") return undefined;
  const typed = scope.compiler.readerFor(own, {})(value, newRun());
  return typed instanceof Failure ? undefined : printerFor(scope, own, settings)(typed);
}

const ENUM_FORMAT = /^[GFDX]$/i;

export function validateEnumFormat(settings: Settings): void {
  const unfit = [settings.format ?? []].flat().find((pattern) => !ENUM_FORMAT.test(pattern));
  if (unfit === undefined) return;
  throw new RequestError(`options.format for an enum must be G, F, D or X, not ${show(unfit)}`, "options.format");
}

function jsonText({ registry, options }: Scope, type: Type, value: unknown): string {
  // A user's own scalar has no JSON form but its text.
  const asText = (leaf: Type, part: unknown): unknown =>
    leaf.kind === "scalar" && leaf.scalar.valueReader ? leaf.scalar.keyOf!(part) : part;
  return answerPrinter()(inJsonForm(registry, type, mapTyped(registry, type, value, { value: asText }), options));
}

function scalarPrinter(scalar: Scalar, patterns: readonly string[], settings: Settings): Printer {
  const isStyled = settings.culture !== undefined || (settings.timeZone !== undefined && scalar.name === "timestamp");
  const byPattern = patterns.map((pattern) => scalar.printer?.(pattern, settings)).find((print) => print);
  const byCulture = isStyled || scalar.valueReader ? scalar.printer?.(undefined, settings) : undefined;
  return byPattern ?? byCulture ?? ((value) => (Object.is(value, -0) ? "-0" : String(value)));
}

function enumPrinter(type: EnumType, pattern: string): Printer {
  const codec = enumCodec(type);
  const printHex = type.base.printer!(`X${type.base.range!.bits / 4}`, {})!;
  return (value) => {
    const number = codec.numberOf(value as EnumValue);
    if (/x/i.test(pattern)) return printHex(number);
    const members = /d/i.test(pattern) ? undefined : codec.membersOf(number, type.isFlags || /f/i.test(pattern));
    return members?.map((member) => member.name).join(", ") || String(number);
  };
}

function templatePrinter(scope: Scope, type: RecordType, settings: Settings): Printer {
  const { before, slots } = parseTemplate(type, type.text!);
  const parts = slots.map(({ index, format, after }) => {
    const field = type.fields()[index]!;
    const own = format === undefined ? field.options : { ...field.options, format };
    return { name: field.name, after, print: lazy(() => printerFor(scope, field.type, within(settings, own))) };
  });
  return (record) =>
    parts.reduce((text, { name, after, print }) => {
      const value = (record as PlainObject)[name];
      return text + (value === null ? "" : print()(value)) + after;
    }, before);
}
