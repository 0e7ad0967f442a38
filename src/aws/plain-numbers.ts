import { isObject, JsonNumber, setOwn } from "../base/values.ts";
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

/** Makes every number in a parsed request the double that its sender had. It changes the request itself. */
export function withDoubles(value: unknown): unknown {
  if (value instanceof JsonNumber) return Number(value.text);
  if (Array.isArray(value)) for (const [index, item] of value.entries()) value[index] = withDoubles(item);
  else if (isObject(value)) for (const [key, item] of Object.entries(value)) setOwn(value, key, withDoubles(item));
  return value;
}
