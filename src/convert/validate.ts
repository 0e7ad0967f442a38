// A bad definition is refused when it is given, and not when some value first reaches it.

import { withScratchMemory } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { Failure } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import type { Settings } from "../base/options.ts";
import { misspeltMessage, respelt, withSmallLetters } from "../scalars/patterns/misspelt.ts";
import { argumentsOf, type RecordType, scalarOf, type Type, type WrapperType } from "../types/type.ts";
import { wrapperCheck } from "./compiler.ts";
import { type Compiler, newRun, type Run } from "./reader.ts";
import { planRecord } from "./records/plan.ts";
import { parseTemplate } from "./records/template.ts";

/** Compiles the rules, defaults and text forms of the types, and of all they refer to that is not in `trusted`. */
export function validateTypes(compiler: Compiler, types: readonly Type[], trusted: ReadonlySet<string>): Set<string> {
  const found = new Map<string, Type>();
  let [instantiations, fieldCount] = [0, 0];
  const visit = (type: Type): void => {
    if (trusted.has(type.name) || found.has(type.name)) return;
    found.set(type.name, type);
    if ((type.kind === "record" || type.kind === "wrapper") && type.arguments.length > 0) instantiations++;
    if (type.kind === "record") fieldCount += type.fields().length;
    enforceLimit("genericInstantiations", instantiations, "the number of generic types");
    enforceLimit("fields", fieldCount, "the number of fields");
  };
  types.forEach(visit);
  for (const type of found.values()) partsOf(type).forEach(visit);

  const run = newRun();
  withScratchMemory(() => {
    for (const type of found.values()) {
      if (type.kind === "wrapper") validateWrapper(compiler, type);
      if (type.kind === "record") validateRecord(compiler, type, run);
    }
  });
  return new Set(found.keys());
}

function partsOf(type: Type): readonly Type[] {
  if (type.kind === "wrapper") return [...type.arguments, type.inner()];
  return type.kind === "record" ? [...type.arguments, ...type.fields().map((field) => field.type)] : argumentsOf(type);
}

function validateWrapper(compiler: Compiler, type: WrapperType): void {
  wrapperCheck(compiler, type);
  validateFormat(type.inner(), type.options, `types.${type.generic}.options.format`);
}

function validateRecord(compiler: Compiler, type: RecordType, run: Run): void {
  if (type.text !== undefined) parseTemplate(type, type.text);
  // A request may bring the zone that a default lacks.
  for (const { field, readDefault } of planRecord(compiler, type, { timeZone: "UTC" }).fields) {
    validateFormat(field.type, field.options, `${field.path}.options.format`);
    const value = readDefault?.(run);
    if (!(value instanceof Failure)) continue;
    const path = `${field.path}.default`;
    throw new RequestError(`${path}: ${value.issues[0]!.message}`, path);
  }
}

/** A format that is set on a scalar itself must suit it. One set on a whole record is for the fields that it suits. */
export function validateFormat(
  type: Type,
  settings: Settings,
  path: string,
  use: "read" | "print" | "either" = "either",
): void {
  const scalar = scalarOf(type);
  if (!scalar || (!scalar.patternReader && !scalar.printer) || scalar.valueReader) return;
  const suits = (pattern: string): boolean =>
    Boolean(
      (use !== "print" && scalar.patternReader?.(pattern, settings)) ||
        (use !== "read" && scalar.printer?.(pattern, settings)),
    );
  const unfit = [settings.format ?? []].flat().find((pattern) => !suits(pattern));
  if (unfit === undefined) return;
  const isMoment = scalar.family === "moment";
  if (isMoment && respelt(unfit)) throw new RequestError(`${path}: ${misspeltMessage(unfit)}`, path);
  const hint =
    isMoment && withSmallLetters(unfit) !== unfit ? `; write ${JSON.stringify(withSmallLetters(unfit))}` : "";
  throw new RequestError(
    `${path}: ${JSON.stringify(unfit)} is not a format that ${scalar.name} can be ${use === "print" ? "printed" : "read"} by${hint}`,
    path,
  );
}
