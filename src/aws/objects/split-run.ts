// What the three functions of a split run share. A state holds 256 KiB at most, so all else waits under `work/`.
import { Failure } from "../../base/issues.ts";
import { parseJson } from "../../base/json-parse.ts";
import { printJson } from "../../base/json-print.ts";
import type { Refusal, Task } from "../../files/split/tasks.ts";
import type { ObjectStore } from "../store.ts";
import type { Subject } from "./subject.ts";

export interface SplitRun {
  /** The execution's name, and the name of its folder. */
  readonly id: string;
  readonly subject: Subject;
}

/** How a run ended, when not with its parts. */
export type Setback = { readonly refusal: Refusal } | { readonly isReplaced: true } | { readonly isUnsplittable: true };

export function workKey({ id }: SplitRun, name: string): string {
  return `work/${id}/${name}`;
}

export function partName(kind: "rows" | "rejects", { index, round }: Pick<Task, "index" | "round">): string {
  return `parts/${kind}-${index}-${round}`;
}

export function save(store: ObjectStore, run: SplitRun, name: string, value: unknown): Promise<void> {
  return store.put(workKey(run, `${name}.json`), printJson(value));
}

/** Parsed exactly, since a schema's defaults may be long numbers and its fields must keep their order. */
export async function load<T>(store: ObjectStore, run: SplitRun, name: string): Promise<T | undefined> {
  const text = await store.get(workKey(run, `${name}.json`));
  const value = text === undefined ? undefined : parseJson(text);
  if (value instanceof Failure) throw new Error("a file under work/ is damaged");
  return value as T | undefined;
}

export async function loadNeeded<T>(store: ObjectStore, run: SplitRun, name: string): Promise<T> {
  const value = await load<T>(store, run, name);
  if (value === undefined) throw new Error("a file under work/ is missing; put the object again");
  return value;
}
