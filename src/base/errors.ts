/** The request itself is wrong: an unknown type or option, a bad definition. Bad data never throws. */
export class RequestError extends Error {
  override name = "RequestError";
  /** The part of the request at fault, such as `options.culture`. */
  readonly member: string | undefined;

  constructor(message: string, member?: string) {
    super(message);
    this.member = member;
  }
}

/** The request is past one of the limits in `docs/limits.md`. */
export class LimitError extends RequestError {
  override name = "LimitError";
  readonly limit: string;

  constructor(message: string, limit: string) {
    super(message);
    this.limit = limit;
  }
}

/** Runs `work`, and names `member` in any `RequestError` that does not yet name one. */
export function forMember<T>(member: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RequestError) || error instanceof LimitError || error.member !== undefined) throw error;
    throw new RequestError(`${member}: ${error.message}`, member);
  }
}
