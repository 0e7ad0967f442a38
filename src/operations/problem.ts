// A refused request, as RFC 9457 writes it.
import { LimitError, RequestError } from "../base/errors.ts";

export interface Problem {
  readonly type: "about:blank";
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  /** The part of the request at fault. */
  readonly member?: string;
  readonly limit?: string;
}

/** Says that a body's numbers were doubles before they were text, as a client in JavaScript knows. */
export const NUMBERS_HEADER = "castiron-numbers";

const TOO_LARGE =
  "send smaller batches, or put a file in the bucket under incoming/<dataset>/, where any size is cleaned";

export function problemOf(error: RequestError): Problem {
  if (!(error instanceof LimitError))
    return { type: "about:blank", title: "Bad Request", status: 400, detail: error.message, member: error.member };
  const detail =
    error.limit === "requestBytes" || error.limit === "answerBytes" ? `${error.message}; ${TOO_LARGE}` : error.message;
  return { type: "about:blank", title: "Content Too Large", status: 413, detail, limit: error.limit };
}

export function errorOf({ detail, member, limit }: Problem): RequestError {
  return limit === undefined ? new RequestError(detail, member) : new LimitError(detail, limit);
}
