// What the recorder and the replay share: the types, and Castiron's half of the round trip.

import { readFileSync } from "node:fs";
import { define } from "../../../src/define/index.ts";
import { convert, orThrow, toJson } from "../../../src/index.ts";

export interface Trip {
  readonly name: string;
  readonly type: string;
  /** What System.Text.Json wrote with its default settings. */
  readonly first: string;
  /** The same value with `ReferenceHandler.Preserve`. */
  readonly preserved: string;
  /** The same value with the web defaults, and enums as names. */
  readonly web: string;
  /** What Castiron made of `first`, and .NET was given to read. */
  readonly ours: string;
  /** What .NET wrote of the value that it read from `ours`. */
  readonly second: string;
}

export interface Message {
  readonly name: string;
  readonly type: string;
  /** What System.Text.Json wrote with its default settings. */
  readonly plain: string;
  /** The same value, by the serializer and settings that wrote it. */
  readonly texts: Readonly<Record<string, string>>;
}

export const tripsFile = new URL("trips.jsonl", import.meta.url);
export const messagesFile = new URL("messages.jsonl.gz", import.meta.url);

const defined = (name: string) => define(readFileSync(new URL(name, import.meta.url), "utf8"));

export const model = await defined("Model.cs");
export const contracts = await defined("Contracts.cs");

/** Without `blanks`, an empty `byte[]?` would become null. */
export const options = { blanks: "keep", jsonForm: "dotnet" } as const;

export function rewritten(text: string, type: string, types = model.value): string {
  return toJson(orThrow(convert(text, type, { types, options })), { type, types, options });
}

export function parseLines<Line>(text: string): Line[] {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
