// The only generated code. A loop over fields sees every key and every shortcut at one site, and the engine can
// specialize on none; written out field by field, the same steps run about four times as fast.
// The source depends on the number of fields alone. Names reach it as arguments, so no user's text is ever code.
import { countBytes } from "../../base/budget.ts";
import { Failure, type Issue } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { mayBeIndex, objectBytes } from "../../base/values.ts";
import { collect, nested, type Reader, type Run } from "../reader.ts";
import { readFieldAlone } from "./fields.ts";
import type { RecordPlan } from "./plan.ts";

const MOST_FIELDS = 100;
const CODE_BYTES_PER_FIELD = 2000;

let serial = 0;

function sourceFor(count: number): string {
  const each = (line: (index: number) => string, between = "\n"): string =>
    Array.from({ length: count }, (_, index) => line(index)).join(between);
  const values = each((i) => `value${i}`, ", ");
  // A constructor makes a plain object of the right size at once, where a literal with computed keys would grow.
  // The serial number keeps the engine from sharing what it learns of one record with another of as many fields.
  return `"use strict"; // ${serial++}
    ${each((i) => `const key${i} = keys[${i}], quick${i} = quicks[${i}], read${i} = readers[${i}];`)}
    function Record(${values}) { ${each((i) => `this[key${i}] = value${i};`)} }
    Record.prototype = Object.prototype;
    return (input, run) => {
      if (typeof input !== "object" || input === null || run.depth >= ${limits.valueDepth}) return undefined;
      ${each((i) => `const given${i} = input[key${i}];`)}
      let others = ${each((i) => `(given${i} === undefined ? 0 : -1)`, " + ")};
      for (const _ in input) others++;
      if (others !== 0 || Object.getPrototypeOf(input) !== Object.prototype) return undefined;
      let isSound = true;
      ${each(
        (i) => `let value${i} = quick${i}(given${i});
      if (value${i} === undefined && (value${i} = read${i}(given${i}, run)) instanceof Failure) isSound = false;`,
      )}
      if (!isSound) return failureOf([${values}], run);
      countBytes(bytes);
      return new Record(${values});
    };`;
}

/**
 * A reader for objects whose keys are all exactly the fields' names. It gives undefined for any other input.
 * There is none for a record with rules, or where a page's policy forbids making functions.
 */
export function unrolledReader(plan: RecordPlan): Reader | undefined {
  const keys = plan.fields.map(({ field }) => field.name);
  const hasOddKey = keys.some((key) => key in Object.prototype || mayBeIndex(key));
  const omits = plan.fields.some(({ field }) => field.isOmitted);
  if (plan.hasRules || omits || hasOddKey || keys.length === 0 || keys.length > MOST_FIELDS) return undefined;
  countBytes(keys.length * CODE_BYTES_PER_FIELD);

  const quicks = plan.fields.map(
    ({ compiler, field, settings }) => compiler.quickFor(field.type, settings) ?? (() => undefined),
  );
  const readers = keys.map((_, index) =>
    nested((input, run) => (run.isStopped ? new Failure([]) : readFieldAlone(plan, index, input, run))),
  );
  function failureOf(values: readonly unknown[], run: Run): Failure {
    const issues: Issue[] = [];
    for (const [index, value] of values.entries())
      if (value instanceof Failure) collect(issues, value, keys[index]!, run);
    return new Failure(issues);
  }

  const scope = { keys, quicks, readers, failureOf, Failure, countBytes, bytes: objectBytes(keys) };
  try {
    return new Function(...Object.keys(scope), sourceFor(keys.length))(...Object.values(scope)) as Reader;
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
