import { countSteps } from "../base/budget.ts";
import { Failure, fail } from "../base/issues.ts";
import { Converted, isObject, Occurrences, RepeatedKey } from "../base/values.ts";
import { nested, type Reader } from "./reader.ts";

export function repeated(input: RepeatedKey | Occurrences): Failure {
  return fail("duplicate", input, `is one of ${input.values.length} values given for one key`);
}

const checkParts: Reader = nested((input, run) => {
  for (const step of Array.isArray(input) ? input.keys() : Object.keys(input as object)) {
    countSteps(1);
    const result = readAny((input as Record<string | number, unknown>)[step], run);
    if (result instanceof Failure) return result.under(step);
  }
  return input;
});

/** Gives the value as it is, once sure that it has one meaning and an end. */
export const readAny: Reader = (input, run) => {
  if (typeof input !== "object" || input === null) return input ?? null;
  if (input instanceof Failure) return input.copy();
  if (input instanceof Converted) return input.value;
  if (input instanceof RepeatedKey) return repeated(input);
  if (input instanceof Occurrences) return input.values.length === 1 ? input.values[0] : input.values;
  return Array.isArray(input) || isObject(input) ? checkParts(input, run) : input;
};
