// The one adapter behind every route: an HTTP API event, or a direct invocation, in; the operation's answer out.
import type { APIGatewayProxyEventV2, APIGatewayProxyStructuredResultV2 } from "aws-lambda";
import { LimitError, RequestError } from "../base/errors.ts";
import { Failure } from "../base/issues.ts";
import { parseJsonDocument } from "../base/json-parse.ts";
import { enforceLimit } from "../base/limits.ts";
import { isObject } from "../base/values.ts";
import { readAny } from "../convert/any-reader.ts";
import { newRun } from "../convert/reader.ts";
import type { Operation } from "../operations/operation.ts";
import { NUMBERS_HEADER, type Problem, problemOf } from "../operations/problem.ts";
import { describeFault } from "./fault.ts";
import { withDoubles, withPlainNumbers } from "./plain-numbers.ts";

type Response = APIGatewayProxyStructuredResultV2;

const INTERNAL_ERROR: Problem = {
  type: "about:blank",
  title: "Internal Server Error",
  status: 500,
  detail: "Castiron failed; the fault is in its logs",
};

export function apiHandler(operation: Operation): (event: unknown) => Promise<unknown> {
  return (event) => (isHttpEvent(event) ? overHttp(operation, event) : directly(operation, event));
}

function isHttpEvent(event: unknown): event is APIGatewayProxyEventV2 {
  return isObject(event) && event.version === "2.0" && isObject(event.requestContext);
}

async function overHttp(operation: Operation, event: APIGatewayProxyEventV2): Promise<Response> {
  try {
    const response = respond(200, "application/json", await operation.answer(requestOf(operation, event)));
    // Lambda's limit is on the response as JSON, in which the body's quotes are escaped.
    if (response.body!.length > 500_000)
      enforceLimit("answerBytes", Buffer.byteLength(JSON.stringify(response)), "the size of the answer");
    return response;
  } catch (error) {
    const problem = problemFor(error);
    return respond(problem.status, "application/problem+json", JSON.stringify(problem));
  }
}

function respond(statusCode: number, contentType: string, body: string): Response {
  return { statusCode, headers: { "content-type": contentType, "x-content-type-options": "nosniff" }, body };
}

function requestOf(
  operation: Operation,
  { body, isBase64Encoded, headers, rawQueryString }: APIGatewayProxyEventV2,
): unknown {
  const bytes = Buffer.from(body ?? "", isBase64Encoded ? "base64" : "utf8");
  enforceLimit("requestBytes", bytes.length, "the size of the request");
  const contentType = headers?.["content-type"]?.toLowerCase() ?? "";
  const upload = operation.requestFrom?.({
    bytes,
    query: rawQueryString ?? "",
    contentType,
    wasText: !isBase64Encoded,
  });
  if (upload) return upload;

  const text = isBase64Encoded ? bytes.toString() : (body ?? "");
  if (isBase64Encoded && !bytes.equals(Buffer.from(text)))
    throw new RequestError("the body must be JSON in UTF-8", "body");
  const request = orRefuse(parseJsonDocument(text));
  return headers?.[NUMBERS_HEADER] === "double" ? withDoubles(request) : request;
}

function orRefuse(parsed: unknown): unknown {
  if (!(parsed instanceof Failure)) return parsed;
  const { code, message } = parsed.issues[0]!;
  throw code === "limit"
    ? new LimitError(message, /\((\w+)\)$/.exec(message)![1]!)
    : new RequestError(`the body is ${message}`, "body");
}

async function directly(operation: Operation, event: unknown): Promise<unknown> {
  try {
    const answer = await operation.answer(orRefuse(readAny(event, newRun())));
    enforceLimit("answerBytes", Buffer.byteLength(answer), "the size of the answer");
    return withPlainNumbers(answer);
  } catch (error) {
    const thrown = new Error(problemFor(error).detail);
    thrown.name = error instanceof RequestError ? error.name : "InternalError";
    // Lambda sends a thrown error's stack to the caller.
    thrown.stack = `${thrown.name}: ${thrown.message}`;
    throw thrown;
  }
}

function problemFor(error: unknown): Problem {
  if (error instanceof RequestError) return problemOf(error);
  console.error(JSON.stringify({ level: "ERROR", message: "unexpected fault", ...describeFault(error) }));
  return INTERNAL_ERROR;
}
