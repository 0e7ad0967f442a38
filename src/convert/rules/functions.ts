import { RE2JS } from "re2js";
import { countBytes, countSteps, isBudgeted } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { failWith, show } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import { optionChoices } from "../../base/options.ts";
import { checkShape, oneOf } from "../../base/shapes.ts";
import { didYouMean, listChoices } from "../../base/suggest.ts";
import { isCollection } from "../../types/type.ts";
import type { Compiler } from "../reader.ts";
import { dateWithTime, monthsLater } from "./dates.ts";
import { add, compare, exactOfValue, negate, round } from "./exact.ts";
import { arithmetic, constant, derived, expectSort, type Operand, operandOf, presentValues } from "./operand.ts";
import { alike, orderFor } from "./operators.ts";
import { changedText, joined, replacement } from "./text.ts";

interface RuleFunction {
  readonly arity: readonly [least: number, most: number];
  apply(operands: readonly Operand[], compiler: Compiler): Operand;
}

const MOST_PLACES = 38;
const PATTERN_BYTES = 20_000;
const INSTRUCTION_BYTES = 400;

function extreme(name: string, direction: number): RuleFunction {
  return {
    arity: [2, Number.POSITIVE_INFINITY],
    apply(given, compiler) {
      const [sort, operands] = alike(compiler, name, given);
      const order = orderFor(sort, name);
      return derived(sort, operands, (...values) =>
        values.reduce((best, value) => (order(value, best) * direction > 0 ? value : best)),
      );
    },
  };
}

function rounded([value, places = constant("number", exactOfValue(0)), mode]: readonly Operand[]): Operand {
  const rounding = mode
    ? checkShape(mode.literal, oneOf(optionChoices.rounding), "the third argument of round")
    : "half-even";
  return arithmetic("round", [value!, places], (number, count) => {
    const whole = round(count, 0, "truncate");
    const isSound = compare(whole, count) === 0 && whole.units >= 0n && whole.units <= MOST_PLACES;
    return isSound
      ? round(number, Number(whole.units), rounding)
      : failWith("rule", null, `round needs 0 to ${MOST_PLACES} places`);
  });
}

function length([value]: readonly Operand[]): Operand {
  const { sort } = value!;
  if (typeof sort === "string" || !isCollection(sort)) expectSort(value!, "text", "len");
  return derived("number", [value!], (held) => exactOfValue(lengthOf(held)));
}

function lengthOf(held: unknown): number {
  if (typeof held === "string" || Array.isArray(held)) return held.length;
  const { length } = Object.keys(held as object);
  countSteps(2 * length);
  return length;
}

/** RE2 never backtracks, so no pattern can take more than linear time. */
function matches([value, pattern]: readonly Operand[]): Operand {
  const { sort } = value!;
  if (typeof sort === "string" || sort.kind !== "scalar") expectSort(value!, "text", "matches");
  const source = pattern!.literal;
  if (source === undefined) throw new RequestError("matches needs its pattern written in quotes");
  enforceLimit("patternLength", source.length, "the length of a pattern");
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(source);
  } catch (error) {
    throw new RequestError(`${show(source)} is not an RE2 pattern: ${(error as Error).message}`);
  }
  const size = compiled.programSize();
  enforceLimit("patternProgram", size, "the size of a pattern");
  countBytes(PATTERN_BYTES + size * INSTRUCTION_BYTES);
  return derived("bool", [value!], (held) => {
    const text = String(held);
    countSteps(8 + text.length * (0.25 + size / 16));
    // `test` is faster, by keeping up to 8 MB of states for each pattern, which a request's budget has no room for.
    return isBudgeted() ? compiled.matcher(text).find() : compiled.test(text);
  });
}

function textFunction(name: string, change: (text: string) => string): RuleFunction {
  return { arity: [1, 1], apply: (operands) => changedText(name, operands, change) };
}

/** Of numbers, and of lists of them. As in SQL, a null is passed over, and nothing but nulls comes to null. */
function sum(operands: readonly Operand[]): Operand {
  const terms = operands.map((operand): Operand => {
    const { sort } = operand;
    if (typeof sort === "string" || !isCollection(sort)) {
      expectSort(operand, "number", "sum");
      return operand;
    }
    const item = operandOf(sort.element, ([value]) => value);
    expectSort(item, "number", "sum");
    return derived("number", [operand], (items) =>
      total(Object.values(items as object).map((value) => item.evaluate([value]))),
    );
  });
  return derived("number", [presentValues(terms)], (values) =>
    (values as unknown[]).length > 0 ? total(values as unknown[]) : null,
  );
}

const nextSum = /* @__PURE__ */ arithmetic(
  "sum",
  [0, 1].map((place): Operand => ({ sort: "number", evaluate: (values) => values[place] })),
  add,
);

function total(numbers: readonly unknown[]): unknown {
  countSteps(4 * numbers.length);
  return numbers.reduce((before, next) => (next === null ? before : nextSum.evaluate([before, next])), exactOfValue(0));
}

const functions = new Map<string, RuleFunction>([
  ["min", extreme("min", -1)],
  ["max", extreme("max", 1)],
  [
    "abs",
    {
      arity: [1, 1],
      apply: (operands) => arithmetic("abs", operands, (value) => (value.units < 0n ? negate(value) : value)),
    },
  ],
  ["round", { arity: [1, 3], apply: rounded }],
  ["len", { arity: [1, 1], apply: length }],
  ["lower", textFunction("lower", (text) => text.toLowerCase())],
  ["upper", textFunction("upper", (text) => text.toUpperCase())],
  ["trim", textFunction("trim", (text) => text.trim())],
  ["replace", { arity: [3, 3], apply: replacement }],
  ["join", { arity: [2, Number.POSITIVE_INFINITY], apply: joined }],
  ["sum", { arity: [1, Number.POSITIVE_INFINITY], apply: sum }],
  ["datetime", { arity: [2, 2], apply: dateWithTime }],
  ["addMonths", { arity: [2, 2], apply: monthsLater }],
  ["matches", { arity: [2, 2], apply: matches }],
]);

export function call(compiler: Compiler, name: string, operands: readonly Operand[]): Operand {
  const called = functions.get(name);
  if (!called) {
    const names = [...functions.keys()];
    throw new RequestError(
      `there is no function ${show(name)}${didYouMean(name, names) || `; expected ${listChoices(names, names.length)}`}`,
    );
  }
  const [least, most] = called.arity;
  if (operands.length >= least && operands.length <= most) return called.apply(operands, compiler);
  throw new RequestError(`${name} cannot take ${operands.length} argument(s)`);
}
