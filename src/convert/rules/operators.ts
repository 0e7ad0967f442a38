import { RequestError } from "../../base/errors.ts";
import { Failure } from "../../base/issues.ts";
import type { EnumType, ScalarType } from "../../types/type.ts";
import { isEqual } from "../equality.ts";
import { type Compiler, newRun } from "../reader.ts";
import { calendarSum, hasCalendar } from "./dates.ts";
import { add, divide, type Exact, multiply, negate, remainder, subtract } from "./exact.ts";
import {
  arithmetic,
  constant,
  derived,
  expectSort,
  nameOfSort,
  type Operand,
  type Order,
  orderOf,
  type Sort,
} from "./operand.ts";
import { concatenation } from "./text.ts";

const calculations = new Map<string, (left: Exact, right: Exact) => Exact | undefined>([
  ["+", add],
  ["-", subtract],
  ["*", multiply],
  ["/", divide],
  ["%", remainder],
]);

const comparisons = new Map<string, (order: number) => boolean>([
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

export function unary(operator: string, operand: Operand): Operand {
  if (operator === "-" && operand.sort === "number" && operand.term && "value" in operand.term)
    return constant("number", negate(operand.term.value as Exact));
  if (operator === "-") return arithmetic("-", [operand], negate);
  if (operator === "+") return arithmetic("+", [operand], (value) => value);
  if (operator !== "!") throw new RequestError(`there is no operator ${operator}`);
  expectSort(operand, "bool", "!");
  return derived("bool", [operand], (value) => !value);
}

export function binary(compiler: Compiler, operator: string, left: Operand, right: Operand): Operand {
  if (operator === "&&" || operator === "||") return logical(operator, left, right);
  const isSum = operator === "+" || operator === "-";
  if (isSum && [left, right].some(hasCalendar)) return calendarSum(operator, left, right);
  if (operator === "+" && (left.sort === "text" || right.sort === "text")) return concatenation([left, right]);
  const calculate = calculations.get(operator);
  if (calculate) return arithmetic(operator, [left, right], calculate);

  const [sort, operands] = alike(compiler, operator, [left, right]);
  if (operator === "??")
    return { sort, evaluate: (values) => operands[0]!.evaluate(values) ?? operands[1]!.evaluate(values) };
  if (operator === "==" || operator === "!=") return equality(compiler, sort, operands, operator === "==");
  const holds = comparisons.get(operator);
  if (!holds) throw new RequestError(`there is no operator ${operator}`);
  const order = orderFor(sort, operator);
  const [smaller, larger] = (holds(-1) ? operands : operands.toReversed()).map(({ term }) => term);
  return {
    ...derived("bool", operands, (a, b) => holds(order(a, b))),
    sureWhen: smaller && larger && [{ sort, smaller, larger }],
  };
}

export function conditional(compiler: Compiler, test: Operand, branches: readonly Operand[]): Operand {
  expectSort(test, "bool", "?:");
  const [sort, [whenTrue, otherwise]] = alike(compiler, "?:", branches);
  return {
    sort,
    evaluate(values) {
      const result = test.evaluate(values);
      return result instanceof Failure ? result : (result ? whenTrue : otherwise)!.evaluate(values);
    },
  };
}

/** A record has none: reading one would compile its rules, which may be the very ones being compiled. */
function hasLiterals(sort: Sort): sort is ScalarType | EnumType {
  return typeof sort !== "string" && (sort.kind === "scalar" || sort.kind === "enum");
}

/** Brings operands to one sort. Text beside a date or an enum, as in `status == 'Open'`, is read as that type. */
export function alike(compiler: Compiler, user: string, operands: readonly Operand[]): [Sort, Operand[]] {
  const present = operands.filter((operand) => operand.sort !== "null");
  const { sort } = present.find((operand) => operand.literal === undefined) ?? present[0] ?? operands[0]!;
  const converted = operands.map((operand) => {
    if (operand.sort === "null" || nameOfSort(operand.sort) === nameOfSort(sort)) return operand;
    if (operand.literal === undefined || !hasLiterals(sort)) {
      throw new RequestError(`${user} cannot mix ${nameOfSort(sort)} and ${nameOfSort(operand.sort)}`);
    }
    const value = compiler.readerFor(sort, { typed: true })(operand.literal, newRun());
    if (value instanceof Failure) throw new RequestError(value.issues[0]!.message);
    return constant(sort, value);
  });
  return [sort, converted];
}

export function orderFor(sort: Sort, user: string): Order {
  const order = orderOf(sort);
  if (!order) throw new RequestError(`${user} needs values that have an order, not ${nameOfSort(sort)}`);
  return order;
}

function equality({ registry }: Compiler, sort: Sort, [left, right]: readonly Operand[], wanted: boolean): Operand {
  const order = orderOf(sort);
  const areEqual = (a: unknown, b: unknown): boolean => {
    if (a === null || b === null) return a === b;
    if (order) return order(a, b) === 0;
    return typeof sort === "string" ? a === b : isEqual(registry, sort, a, b);
  };
  return {
    sort: "bool",
    evaluate(values) {
      const [a, b] = [left!.evaluate(values), right!.evaluate(values)];
      if (a instanceof Failure) return a;
      return b instanceof Failure ? b : areEqual(a, b) === wanted;
    },
  };
}

/** With null as "not known": `false && null` is false, and `true && null` is null. */
function logical(operator: string, left: Operand, right: Operand): Operand {
  expectSort(left, "bool", operator);
  expectSort(right, "bool", operator);
  const decisive = operator === "||";
  return {
    sort: "bool",
    sureWhen: decisive ? left.sureWhen : left.sureWhen && right.sureWhen && [...left.sureWhen, ...right.sureWhen],
    evaluate(values) {
      const first = left.evaluate(values);
      if (first === decisive || first instanceof Failure) return first;
      const second = right.evaluate(values);
      return first === null && second === !decisive ? null : second;
    },
  };
}
