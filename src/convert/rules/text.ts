// Joining and changing text in an expression.

import { countBytes, countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { type Failure, failWith } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import { plainText } from "../../scalars/numbers/numeral.ts";
import { type Exact, numeralFrom } from "./exact.ts";
import { derived, expectSort, nameOfSort, type Operand, presentValues } from "./operand.ts";

/** `length` is worked out first, since a few steps that each double a text would fill the memory. */
function made(length: number, make: () => string): string | Failure {
  if (length > limits.rowBytes)
    return failWith("limit", null, `the size of a calculated text ${pastLimit("rowBytes")}`);
  countBytes(length);
  return make();
}

export function changedText(
  name: string,
  operands: readonly Operand[],
  change: (...texts: string[]) => string | Failure,
): Operand {
  for (const operand of operands) expectSort(operand, "text", name);
  return derived("text", operands, (...texts) => {
    countSteps((texts[0] as string).length / 16);
    return change(...(texts as string[]));
  });
}

export function concatenation(operands: readonly Operand[]): Operand {
  if (operands.some(({ sort }) => sort !== "text" && sort !== "null"))
    throw new RequestError("+ joins text only to text; for other values, write join('', a, b)");
  return changedText("+", operands, (left, right) => made(left.length + right.length, () => left + right));
}

export function replacement(operands: readonly Operand[]): Operand {
  return changedText("replace", operands, (text, old, replacing) => {
    const pieces = old === "" ? [text] : text.split(old);
    return made(text.length + (pieces.length - 1) * (replacing.length - old.length), () => pieces.join(replacing));
  });
}

/** Each value in its JSON form. Those that are null are left out, and their separators with them. */
export function joined([separator, ...parts]: readonly Operand[]): Operand {
  expectSort(separator!, "text", "join");
  const odd = parts.find(({ sort }) => typeof sort !== "string" && sort.kind !== "scalar" && sort.kind !== "enum");
  if (odd) throw new RequestError(`join needs plain values, not ${nameOfSort(odd.sort)}`);
  return derived("text", [separator!, presentValues(parts)], (between, values) => {
    const texts = (values as unknown[]).map((value) =>
      typeof value === "object" ? plainText(numeralFrom(value as Exact)) : String(value),
    );
    const length = texts.reduce((sum, text) => sum + text.length + (between as string).length, 0);
    return texts.length === 0 ? null : made(length, () => texts.join(between as string));
  });
}
