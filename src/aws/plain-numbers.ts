import { isSameNumber, numeralOf } from "../scalars/numbers/numeral.ts";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Parses an answer for Lambda's runtime to print again. A number that a double would change becomes text instead. */
export function withPlainNumbers(json: string): unknown {
  if (!/[\d.]{16}|\de/i.test(json)) return JSON.parse(json);
  const survives = (number: string): boolean =>
    Number.isFinite(Number(number)) && isSameNumber(numeralOf(number), numeralOf(Number(number)));
  return JSON.parse(
    json.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') || survives(token) ? token : `"${token}"`)),
  );
}
