import { expect, test } from "vitest";
import { LimitError, RequestError } from "../../src/base/errors.ts";
import { parseJson } from "../../src/base/json-parse.ts";
import { operations } from "../../src/operations/table.ts";

/** A function's answer to a request, or to the JSON text of one. A refusal is `{ status, member, message }`. */
export function ask(name, request) {
  const body = typeof request === "string" ? request : JSON.stringify(request);
  try {
    return JSON.parse(operations.find((operation) => operation.name === name).answer(parseJson(body)));
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    return { status: error instanceof LimitError ? 413 : 400, member: error.member, message: error.message };
  }
}

export const gives = (value, extras = {}) => ({ ok: true, value, ...extras });
export const fails = (code, ...path) => ({ ok: false, issues: [{ code, path }] });
export const refuses = (member, message = "") => ({ status: 400, member, message: expect.stringContaining(message) });

/** One test for each `[request, expected]`. A `value` must be exact; of the rest, what is listed must match. */
export function cases(name, shared, rows) {
  for (const [request, expected] of rows) {
    test(`${name} ${JSON.stringify(request).slice(0, 160)}`, () => {
      const answer = ask(name, typeof request === "string" ? request : { ...shared, ...request });
      expect(answer).toMatchObject(expected);
      if ("value" in expected) expect(answer.value).toEqual(expected.value);
    });
  }
}
