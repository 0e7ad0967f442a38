// One request of any size, as however many calls it takes.
import { LimitError } from "../base/errors.ts";
import { cut, Failure } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { mapLeaves } from "../base/leaves.ts";
import { enforceLimit, limits } from "../base/limits.ts";
import { isObject, JsonNumber, type PlainObject } from "../base/values.ts";
import { errorOf, NUMBERS_HEADER, type Problem } from "../operations/problem.ts";
import { type HttpTarget, httpTransport, type LambdaTarget, lambdaTransport, type Transport } from "./transport.ts";

export type Target = HttpTarget | LambdaTarget;

/** Gives the answer in its JSON form. */
export type Caller = (name: string, request: PlainObject) => Promise<PlainObject>;

/** Leaves room for escaping inside Lambda's event, and for answers longer than their values. */
const BATCH_BYTES = 1_500_000;
const CALLS_AT_ONCE = 4;
const MOST_TRIES = 7;
const FIRST_PAUSE_MILLIS = 100;
const TIMED_OUT_MILLIS = 20_000;
const PASSING_STATUSES = [429, 500, 502, 503];

export function createCaller(target: Target): Caller {
  const transport = "url" in target ? httpTransport(target) : lambdaTransport(target);

  async function callBatch(name: string, request: PlainObject, values: unknown[]): Promise<unknown[]> {
    try {
      return (await call(transport, name, { ...request, values })).results as unknown[];
    } catch (error) {
      if (!(error instanceof LimitError) || !error.limit.endsWith("Bytes") || values.length < 2) throw error;
      const half = Math.ceil(values.length / 2);
      return [
        ...(await callBatch(name, request, values.slice(0, half))),
        ...(await callBatch(name, request, values.slice(half))),
      ];
    }
  }

  return async (name, request) => {
    // A column's type depends on all of it, so it cannot be split.
    if (!Array.isArray(request.values) || name === "infer") return call(transport, name, request);
    const batches = batchesOf(request.values);
    const results: unknown[][] = [];
    const waiting = batches.entries();
    const work = async (): Promise<void> => {
      for (const [index, batch] of waiting) results[index] = await callBatch(name, request, batch);
    };
    await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));
    return { results: results.flat() };
  };
}

/** A connection that is refused is a wrong address more often than a passing fault, and is not retried. */
function isLostConnection(error: unknown): boolean {
  const { code, cause, syscall } = error as NodeJS.ErrnoException;
  return (
    /^(?:ECONNRESET|EPIPE|EAI_AGAIN|UND_ERR_(?:SOCKET|CONNECT_TIMEOUT))$/.test(code ?? "") ||
    // A request that timed out after it was sent would most likely do so again.
    (code === "ETIMEDOUT" && syscall === "connect") ||
    (cause instanceof Error && isLostConnection(cause))
  );
}

function batchesOf(values: readonly unknown[]): unknown[][] {
  const batches: unknown[][] = [[]];
  let size = 0;
  for (const value of values) {
    const bytes = Buffer.byteLength(printJson(value)) + 1;
    const { length } = batches.at(-1)!;
    if (length > 0 && (size + bytes > BATCH_BYTES || length === limits.batchLength)) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)!.push(value);
    size += bytes;
  }
  return batches;
}

async function call(transport: Transport, name: string, request: PlainObject): Promise<PlainObject> {
  let hasExactNumbers = false;
  const body = printJson(
    mapLeaves(request, (leaf) => {
      hasExactNumbers ||= typeof leaf === "bigint" || leaf instanceof JsonNumber;
      return typeof leaf === "bigint" ? new JsonNumber(String(leaf)) : leaf;
    }),
  );
  enforceLimit("requestBytes", Buffer.byteLength(body), "the size of the request");
  const headers = { "content-type": "application/json", ...(!hasExactNumbers && { [NUMBERS_HEADER]: "double" }) };

  // No function changes anything, so any call is safe to repeat.
  for (let tries = 1; ; tries++) {
    const started = Date.now();
    // What ran out of time would do so again, and be paid for again.
    const isLast = (): boolean => tries === MOST_TRIES || Date.now() - started > TIMED_OUT_MILLIS;
    const { status, body: text } = await transport(name, body, headers).catch((error: unknown) => {
      if (isLast() || !isLostConnection(error)) throw error;
      return { status: 503, body: "" };
    });
    const answer = parseJson(text);
    const isJson = isObject(answer) && !(answer instanceof Failure);
    if (status === 200 && isJson) return answer;
    if ((status === 400 || status === 413) && isJson && "detail" in answer) throw errorOf(answer as unknown as Problem);
    if (status === 413) enforceLimit("requestBytes", Number.POSITIVE_INFINITY, "the size of the request");
    if (!PASSING_STATUSES.includes(status) || isLast() || /Task timed out|Sandbox\.Timedout/.test(text))
      throw new Error(`${name} answered with status ${status}: ${cut(text)}`);
    await new Promise((resolve) =>
      setTimeout(resolve, FIRST_PAUSE_MILLIS * 2 ** (tries - 1) * (0.5 + Math.random() / 2)),
    );
  }
}
