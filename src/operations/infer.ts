import { type Answer, Failure, type Issue } from "../base/issues.ts";
import type { Options } from "../base/options.ts";
import { checkMembers } from "../base/shapes.ts";
import type { Warning } from "../base/warning.ts";
import { collect, newRun } from "../convert/reader.ts";
import { createClassifier } from "../infer/classify.ts";
import { inferColumns } from "../infer/infer-columns.ts";
import { newProfile, observe } from "../infer/profile.ts";
import { printerOfAnswers } from "./answer-values.ts";
import { type Context, scopeFor } from "./context.ts";
import { checkValues, contextMembers, type Operation, valueMembers } from "./operation.ts";

export type InferAnswer<T = unknown> = Answer<T, { type: string; options: Options; warnings: Warning[] }>;

function inferColumn(cells: readonly unknown[], context: Context): InferAnswer<unknown[]> {
  const scope = scopeFor(context);
  const classify = scope.remember("classifier", () => createClassifier(scope.options));
  const profile = newProfile();
  for (const [index, cell] of cells.entries()) observe(profile, classify(cell), cell, index + 1);
  const { type, options, spelling, warnings } = inferColumns([profile], scope.options)[0]!;

  const read = scope.compiler.readerFor(scope.typeNamed(type), {
    decimalMark: spelling.decimalMark,
    ...scope.options,
    ...options,
  });
  const run = newRun();
  const issues: Issue[] = [];
  const values = Array.from(cells, (cell, index) => {
    const value = run.isStopped ? null : read(cell, run);
    if (value instanceof Failure) collect(issues, value, index, run);
    return value;
  });
  return issues.length > 0
    ? { ok: false, issues }
    : { ok: true, value: values, type, options, warnings: [...warnings] };
}

function inferOne(value: unknown, context: Context): InferAnswer {
  const answer = inferColumn([value], context);
  return answer.ok
    ? { ...answer, value: answer.value[0] }
    : { ok: false, issues: answer.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) })) };
}

/** Finds the narrowest type that holds a value, or every value of a list, read as one column. */
export function infer<Given>(
  given: Given,
  context: Context = {},
): InferAnswer<Given extends readonly unknown[] ? unknown[] : unknown> {
  return (Array.isArray(given) ? inferColumn(given, context) : inferOne(given, context)) as InferAnswer<never>;
}

const members = { ...valueMembers, ...contextMembers };

export const inferOperation: Operation = {
  name: "infer",
  summary: "Find the narrowest type that holds a value, or a column of them",
  members,
  extras: {
    type: "the narrowest type that holds every value",
    options: "the options that the values were read with, besides the request's",
    warnings: "why the values stay text, or what was assumed",
  },
  example: {
    request: { values: ["04/07/2021", "25/06/2021", ""] },
    answer: {
      ok: true,
      value: ["2021-07-04", "2021-06-25", null],
      type: "date?",
      options: { dateOrder: "dmy" },
      warnings: [],
    },
  },
  answer(given) {
    const request = checkMembers(given, members, "");
    checkValues(request);
    return printerOfAnswers(
      "infer",
      request,
      scopeFor(request),
    )(request.values ? inferColumn(request.values, request as Context) : inferOne(request.value, request as Context));
  },
};
