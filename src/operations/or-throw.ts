import type { Answer, Issue } from "../base/issues.ts";

/** What `orThrow` throws. */
export class ConversionError extends Error {
  override name = "ConversionError";
  readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const [first] = issues;
    const place = first?.path.length ? `${first.path.join(".")}: ` : "";
    super(`${place}${first?.message}${issues.length > 1 ? ` (and ${issues.length - 1} more)` : ""}`);
    this.issues = issues;
  }
}

/** The throwing form of any function: `orThrow(parse("42", "int32"))` is 42. */
export function orThrow<T>(answer: Answer<T>): T {
  if (answer.ok) return answer.value;
  throw new ConversionError(answer.issues);
}
