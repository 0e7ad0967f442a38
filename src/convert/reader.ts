import { countSteps } from "../base/budget.ts";
import { Failure, fail, failWith, type Issue } from "../base/issues.ts";
import { type LimitName, limits, pastLimit } from "../base/limits.ts";
import type { Settings } from "../base/options.ts";
import type { TypeRegistry } from "../types/registry.ts";
import type { Field, RecordType, Type } from "../types/type.ts";

/** What one conversion has used so far of what it may. */
export interface Run {
  depth: number;
  made: number;
  /** A limit was met, so the rest of the value is not looked at. */
  isStopped: boolean;
  /** The issue that says which. */
  stoppedBy: Issue | undefined;
  /** Told of each key that `unknownFields: "drop"` leaves out. */
  onDrop: ((key: string, owner: Type) => void) | undefined;
}

/** A type and its settings, compiled. Gives the value, or a `Failure`. */
export type Reader = (input: unknown, run: Run) => unknown;

/** The converted value, or undefined to leave it to the grammar. */
export type Quick = (input: unknown) => unknown;

/** Gives a new instance each time, or a `Failure` for a type that has none. */
export type Maker = (run: Run) => unknown;

/** One registry's readers. Those for records and collections ask it for the readers of their parts. */
export interface Compiler {
  readonly registry: TypeRegistry;
  readerFor(type: Type, settings: Settings): Reader;
  /** The shortcut that `readerFor` tries first, if it has one. */
  quickFor(type: Type, settings: Settings): Quick | undefined;
  makerFor(type: Type, settings: Settings): Maker;
  /** The compiler for a part of a value. It is this one, except in a file, where each part has a spelling of its own. */
  forField(owner: RecordType, field: Field): Compiler;
  forKeys(): Compiler;
}

export function newRun(onDrop?: Run["onDrop"]): Run {
  return { depth: 0, made: 0, isStopped: false, stoppedBy: undefined, onDrop };
}

export function stop(run: Run, limit: LimitName, subject: string, input: unknown): Failure {
  run.isStopped = true;
  const failure = failWith("limit", input, `${subject} ${pastLimit(limit)}`);
  run.stoppedBy = failure.issues[0];
  return failure;
}

/** For reading a value again, after the first try has met a limit or none. */
export function resumed(run: Run): Run {
  run.isStopped = false;
  run.stoppedBy = undefined;
  return run;
}

/** A value is only partly read once its run has stopped, even if the part that met the limit was only being tried. */
export function unlessStopped<T>(result: T, run: Run): T | Failure {
  return run.isStopped && !(result instanceof Failure) ? new Failure([{ ...run.stoppedBy!, path: [] }]) : result;
}

/** Counts what is made rather than read, since a small input can ask for a great deal of it. */
export function countGenerated(run: Run, amount: number): Failure | undefined {
  countSteps(amount);
  run.made += amount;
  return run.made > limits.madeValues ? stop(run, "madeValues", "what defaults and calculations add", null) : undefined;
}

/** Gives `read` one level more of nesting, or fails where there is none left. */
export function nested(read: Reader): Reader {
  return (input, run) => {
    if (run.depth >= limits.valueDepth) return stop(run, "valueDepth", "the nesting of the value", input);
    const depth = run.depth++;
    const result = read(input, run);
    run.depth = depth;
    return unlessStopped(result, run);
  };
}

/** Adds the failure of a part to the issues of the whole, until there are too many to be of use. */
export function collect(issues: Issue[], failure: Failure, step: string | number, run: Run): void {
  for (const issue of failure.under(step).issues) issues.push(issue);
  if (issues.length <= limits.issuesPerAnswer) return;
  issues.length = limits.issuesPerAnswer - 1;
  issues.push(...stop(run, "issuesPerAnswer", "the number of issues", null).issues);
}

export function outcome<T>(value: T, issues: Issue[]): T | Failure {
  return issues.length > 0 ? new Failure(issues) : value;
}

export function noConversion(input: unknown, type: Type): Failure {
  return fail("no-conversion", input, `cannot become ${type.name}`);
}
