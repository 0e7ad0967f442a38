// Most checks compare numbers or dates. Rounding keeps order, so where the nearest doubles differ the right way, the
// check holds, and no exact value has to be made. A tie, and any other check, is left to the rule itself.

import { type Exact, numeralFrom } from "../../convert/rules/exact.ts";
import { type Less, nameOfSort, type Term } from "../../convert/rules/operand.ts";
import { momentOf } from "../../scalars/moment.ts";
import { utcSeconds } from "../../scalars/moments/calendar.ts";
import { plainText } from "../../scalars/numbers/numeral.ts";
import { numberAt, type Vector } from "../batch.ts";
import type { ByteBuffer } from "../byte-buffer.ts";
import { PLAIN_VALUE, TEXT_VALUE } from "../codes.ts";

/** True only if the check holds in that row. */
export type SureTest = (text: ByteBuffer, index: number) => boolean;

/** `columns` has the values that the check's terms refer to. */
export function sureTest(sureWhen: readonly Less[] | undefined, columns: readonly Vector[]): SureTest {
  if (!sureWhen?.every(({ sort }) => RANKED_SORTS.includes(nameOfSort(sort)))) return () => false;
  const terms = sureWhen.flatMap(({ smaller, larger }) => [smaller, larger]);
  const vectors = terms.map((term) => ("index" in term ? columns[term.index] : undefined));
  const constants = Float64Array.from(terms, constantOf);
  const rankAt = (term: number, text: ByteBuffer, index: number): number => {
    const vector = vectors[term];
    if (vector === undefined) return constants[term]!;
    const state = vector.states[index];
    return state === PLAIN_VALUE
      ? numberAt(text, vector, index)
      : state === TEXT_VALUE
        ? vector.highs[index]!
        : Number.NaN;
  };
  return (text, index) => {
    for (let term = 0; term < terms.length; term += 2)
      if (!(rankAt(term, text, index) < rankAt(term + 1, text, index))) return false;
    return true;
  };
}

const RANKED_SORTS = ["number", "date", "datetime", "timestamp"];

function constantOf(term: Term): number {
  if ("index" in term || term.value === null) return Number.NaN;
  const { value } = term;
  return typeof value === "string" ? utcSeconds(momentOf(value)) : Number(plainText(numeralFrom(value as Exact)));
}
