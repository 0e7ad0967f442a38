// An expression put to work: as the source of a value, or as a check on one.
import { forMember, RequestError } from "../../base/errors.ts";
import { ambiguous, cut, Failure, fail, failWith, show } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import type { Settings } from "../../base/options.ts";
import { JsonNumber, sizeOf } from "../../base/values.ts";
import { plainText } from "../../scalars/numbers/numeral.ts";
import { scalarOf, type Type } from "../../types/type.ts";
import { type Compiler, countGenerated, type Reader, type Run } from "../reader.ts";
import { asTyped } from "../settings.ts";
import { type Exact, numeralFrom } from "./exact.ts";
import { compileExpression, type Names } from "./expression.ts";
import { expectSort, nameOfSort, type Operand, sortOf } from "./operand.ts";

/** Where a rule is written, and what it may see. */
export interface RuleSite {
  readonly compiler: Compiler;
  readonly names: Names;
  readonly path: string;
}

export interface Calculation {
  readonly uses: readonly number[];
  /** It gives text that its field must still read, as it would a cell. */
  readonly isSpelled: boolean;
  /** The value as its field's type, or a `Failure`. `ifNull` stands in for a result that is null. */
  calculate(values: readonly unknown[], run: Run, ifNull?: unknown): unknown;
}

export interface Check {
  readonly uses: readonly number[];
  readonly sureWhen: Operand["sureWhen"];
  /** A check that comes to null, because a value is, has found nothing wrong. */
  faultOf(values: readonly unknown[], subject: unknown): Failure | undefined;
}

export function calculation(
  { compiler, names, path }: RuleSite,
  source: string,
  type: Type,
  settings: Settings,
  hasOwnSpelling: boolean,
): Calculation {
  const expression = forMember(path, () => compileExpression(compiler, source, names));
  const [given, wanted] = [nameOfSort(expression.sort), nameOfSort(sortOf(type))];
  if (given !== wanted && given !== "null" && given !== "text" && wanted !== "text" && wanted !== "any") {
    throw new RequestError(`${path} gives ${given}, but the field is ${type.name}`, path);
  }
  const read = compiler.readerFor(type, asTyped(settings));
  const isFloat = scalarOf(type)?.family === "float";

  const isSpelled = given === "text" && wanted !== "text" && wanted !== "any" && expression.carriesInput;
  const readResult = isSpelled ? eitherSpelling(read, compiler.readerFor(type, settings), hasOwnSpelling) : read;

  return {
    uses: expression.uses,
    isSpelled,
    calculate(values, run, ifNull) {
      const result = expression.evaluate(values);
      if (result instanceof Failure) return result;
      if (result === null && ifNull !== undefined) return ifNull;
      const isExact = given === "number" && result !== null && typeof result !== "number";
      if (!isExact) return countGenerated(run, sizeOf(result) - 1) ?? readResult(result, run);
      const numeral = numeralFrom(result as Exact);
      // A calculated float is the nearest one, and the exponent says that it is no id.
      const text = plainText(numeral) + (isFloat ? "e0" : "");
      const value = countGenerated(run, Math.floor(text.length / 20)) ?? read(new JsonNumber(text), run);
      const isCutShort = (result as Exact).divisor !== 1n && value instanceof Failure;
      return isCutShort && value.issues[0]!.code === "precision" ? neverEnds(text) : value;
    },
  };
}

/** Calculated text may still be in the input's spelling, or have been put into the JSON form. Only its field can say which. */
function eitherSpelling(inJsonForm: Reader, spelled: Reader, hasOwnSpelling: boolean): Reader {
  return (text, run) => {
    const value = spelled(text, run);
    if (hasOwnSpelling && !(value instanceof Failure)) return value;
    const other = inJsonForm(text, run);
    if (other instanceof Failure || value instanceof Failure) return other instanceof Failure ? value : other;
    if (value === null || printJson(value) === printJson(other)) return value;
    const readings = `${show(other)} or ${show(value)}`;
    return ambiguous(
      text,
      `is calculated text, and could be ${readings}; give its field a culture of its own`,
      "culture",
    );
  };
}

/** The last digit of such a quotient only says that there were more, so it is not shown. */
function neverEnds(digits: string): Failure {
  const start = `${digits.slice(0, digits.indexOf(".") + 7)}…`;
  return failWith("precision", start, `the calculation gives ${start}, which never ends; use round, or set rounding`);
}

export function check({ compiler, names, path }: RuleSite, source: string, message?: string): Check {
  const expression = forMember(path, () => {
    const compiled = compileExpression(compiler, source, names);
    expectSort(compiled, "bool", "a check");
    return compiled;
  });
  return {
    uses: expression.uses,
    sureWhen: expression.sureWhen,
    faultOf(values, subject) {
      const result = expression.evaluate(values);
      if (result instanceof Failure) return result;
      if (result !== false) return undefined;
      return message === undefined
        ? fail("rule", subject, `breaks the rule ${cut(source)}`)
        : failWith("rule", subject, message);
    },
  };
}
