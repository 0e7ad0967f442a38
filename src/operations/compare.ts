import { budgeted } from "../base/budget.ts";
import { type Answer, Failure, type Issue } from "../base/issues.ts";
import { anything, checkMembers, described, required } from "../base/shapes.ts";
import { type Change, changesBetween } from "../convert/equality.ts";
import { collect, newRun } from "../convert/reader.ts";
import { printerOfAnswers } from "./answer-values.ts";
import { type Context, scopeFor } from "./context.ts";
import { contextMembers, type Operation, typedReader, typeMember } from "./operation.ts";

export type CompareAnswer = Answer<boolean, { changes: Change[] }>;

/** Whether two values of a type are equal by value, and the paths at which they are not. */
export function compare(left: unknown, right: unknown, type: string, context: Context = {}): CompareAnswer {
  const scope = scopeFor(context);
  const resolved = scope.typeNamed(type);
  const issues: Issue[] = [];
  const [before, after] = Object.entries({ left, right }).map(([side, given]) => {
    const run = newRun();
    const value = typedReader(scope, resolved)(given, run);
    if (value instanceof Failure) collect(issues, value, side, run);
    return value;
  });
  if (issues.length > 0) return { ok: false, issues };
  const changes = changesBetween(scope.registry, resolved, before, after);
  return { ok: true, value: changes.length === 0, changes };
}

const members = {
  type: typeMember,
  left: required(described(anything, "one value")),
  right: required(described(anything, "the other")),
  ...contextMembers,
};

export const compareOperation: Operation = {
  name: "compare",
  summary: "Compare two values by value, and list where they differ",
  members,
  extras: { changes: "each path at which they differ, with left and right" },
  example: {
    request: { type: "decimal[]", left: ["1.5", "2"], right: ["1.50", "3"] },
    answer: { ok: true, value: false, changes: [{ path: [1], left: "2", right: "3" }] },
  },
  answer(given) {
    const request = checkMembers(given, members, "");
    const print = printerOfAnswers("compare", request, scopeFor(request));
    return budgeted(() => print(compare(request.left, request.right, request.type, request as Context)));
  },
};
