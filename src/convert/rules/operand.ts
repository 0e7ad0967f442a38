// The values that expressions work on. Their sorts are known when an expression is compiled.

import { countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { Failure, failWith } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import { nanosOf } from "../../scalars/duration.ts";
import { momentOf } from "../../scalars/moment.ts";
import { utcSeconds } from "../../scalars/moments/calendar.ts";
import { isNumeric } from "../../scalars/scalar.ts";
import { version, versionRank } from "../../scalars/version.ts";
import { type Type, underlying } from "../../types/type.ts";
import { type EnumValue, enumCodec } from "../enum-codec.ts";
import { compare, digitCount, type Exact, exactOfValue } from "./exact.ts";

/** Every numeric type is one sort, and so is all text. Any other type is its own. */
export type Sort = "number" | "text" | "bool" | "null" | Type;

/** A value as it stands: one of those that the expression is given, or a constant. */
export type Term = { readonly index: number } | { readonly value: unknown };

export interface Less {
  readonly sort: Sort;
  readonly smaller: Term;
  readonly larger: Term;
}

export interface Operand {
  readonly sort: Sort;
  /** Set for text that is written in the expression itself. */
  readonly literal?: string;
  readonly term?: Term;
  /** It is true wherever all of these are. So a file's rows can be checked without making their values. */
  readonly sureWhen?: readonly Less[] | undefined;
  /** A number is an `Exact`, or a JavaScript number when it is not finite. May give null or a `Failure`. */
  evaluate(values: readonly unknown[]): unknown;
}

export function sortOf(type: Type): Sort {
  const core = underlying(type);
  if (core.kind !== "scalar") return core;
  const { family } = core.scalar;
  return isNumeric(core.scalar) ? "number" : family === "bool" || family === "text" ? family : core;
}

export function nameOfSort(sort: Sort): string {
  return typeof sort === "string" ? sort : sort.name;
}

export function constant(sort: Sort, value: unknown): Operand {
  return { sort, term: { value }, evaluate: () => value };
}

/** An operand for a converted value of a type. */
export function operandOf(type: Type, get: Operand["evaluate"]): Operand {
  const sort = sortOf(type);
  if (sort !== "number") return { sort, evaluate: get };
  return derived(sort, [{ sort, evaluate: get }], (value) =>
    typeof value === "number" && !Number.isFinite(value) ? value : exactOfValue(value as number | bigint | string),
  );
}

/** Works on the values of other operands. If one of them is null, so is the result, as in SQL. */
export function derived(sort: Sort, operands: readonly Operand[], work: (...values: unknown[]) => unknown): Operand {
  const [first, second] = operands;
  // Nearly all have one or two, and a list of inputs for each row of a file would take longer than the work.
  if (operands.length <= 2) {
    return {
      sort,
      evaluate(values) {
        const left = first!.evaluate(values);
        if (left === null || left instanceof Failure) return left;
        if (!second) return work(left);
        const right = second.evaluate(values);
        return right === null || right instanceof Failure ? right : work(left, right);
      },
    };
  }
  return {
    sort,
    evaluate(values) {
      const inputs: unknown[] = [];
      for (const operand of operands) {
        const input = operand.evaluate(values);
        if (input === null || input instanceof Failure) return input;
        inputs.push(input);
      }
      return work(...inputs);
    },
  };
}

/** Gives a list of those of the operands' values that are not null. */
export function presentValues(operands: readonly Operand[]): Operand {
  return {
    sort: "null",
    evaluate(values) {
      const all = operands.map((operand) => operand.evaluate(values));
      return all.find((value) => value instanceof Failure) ?? all.filter((value) => value !== null);
    },
  };
}

/** `work` gives undefined for a division by zero. */
export function arithmetic(
  name: string,
  operands: readonly Operand[],
  work: (...numbers: Exact[]) => Exact | Failure | undefined,
): Operand {
  for (const operand of operands) expectSort(operand, "number", name);
  return derived("number", operands, (...numbers) => {
    const endless = numbers.find((number) => typeof number === "number");
    if (endless !== undefined) return failWith("rule", endless, `${name} cannot work on ${endless}`);
    // Reducing a quotient takes time by the square of its digits.
    countSteps(Math.max(...(numbers as Exact[]).map(digitCount)) ** 2 / 64);
    const result = work(...(numbers as Exact[])) ?? failWith("rule", null, "the calculation divides by zero");
    if (result instanceof Failure || digitCount(result) <= limits.numberDigits) return result;
    return failWith("limit", null, `the number of digits in a calculation ${pastLimit("numberDigits")}`);
  });
}

export function expectSort(operand: Operand, sort: Sort, user: string): void {
  if (operand.sort === sort || operand.sort === "null") return;
  throw new RequestError(`${user} needs ${nameOfSort(sort)}, not ${nameOfSort(operand.sort)}`);
}

/** Negative, zero or positive; NaN when one of two numbers is NaN. */
export type Order = (left: unknown, right: unknown) => number;

export function orderOf(sort: Sort): Order | undefined {
  if (sort === "number") return compareNumbers;
  if (typeof sort !== "string" && sort.kind === "scalar" && sort.scalar.family === "moment") return compareMoments;
  const rank = rankOf(sort);
  if (!rank) return undefined;
  return (left, right) => {
    countSteps(sort === "text" ? (left as string).length / 64 : 16);
    const [a, b] = [rank(left), rank(right)];
    return Number(a > b) - Number(a < b);
  };
}

/** The order of converted values of a type, with null first; undefined for a type that has none. */
export function valueOrder(type: Type): Order | undefined {
  const order = orderOf(sortOf(type));
  const { evaluate } = operandOf(type, ([value]) => value);
  if (!order) return undefined;
  return (left, right) =>
    left === null || right === null
      ? Number(right === null) - Number(left === null)
      : order(evaluate([left]), evaluate([right])) || 0;
}

function compareNumbers(left: unknown, right: unknown): number {
  if (typeof left !== "number" && typeof right !== "number") return compare(left as Exact, right as Exact);
  return left === right ? 0 : (typeof left === "number" ? left : 0) - (typeof right === "number" ? right : 0);
}

function compareMoments(left: unknown, right: unknown): number {
  countSteps(16);
  const a = momentOf(left as string);
  const b = momentOf(right as string);
  return utcSeconds(a) - utcSeconds(b) || a.nanos - b.nanos;
}

function rankOf(sort: Sort): ((value: unknown) => string | bigint) | undefined {
  if (typeof sort === "string") return sort === "text" ? String : undefined;
  if (sort.kind === "enum") return (value) => enumCodec(sort).numberOf(value as EnumValue);
  if (sort.kind === "scalar" && sort.scalar === version) return (value) => versionRank(value as string);
  return sort.name === "duration" ? (value) => nanosOf(value as string) : undefined;
}
