// A cell, a query or a message can hold a list or a record as JSON or XML text.

import { countBytes } from "../base/budget.ts";
import { Failure, fail } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import type { Type } from "../types/type.ts";
import { documentReader } from "./dotnet/metadata.ts";
import type { Compiler, Reader } from "./reader.ts";
import { parseXml } from "./xml/parse.ts";
import { rootValueOf } from "./xml/value.ts";

/** Gives `read` the value that such text stands for. Text is a document of its own, and so is the outermost value. */
export function orDocument(read: Reader, { registry }: Compiler, type: Type, isStrict = false): Reader {
  const isList = type.kind === "list" || type.kind === "set";
  const takesArray = isList || type.kind === "dictionary" || (type.kind === "record" && type.isTuple);
  const form = isList ? "a JSON array, or set separator" : "a JSON object";
  const readDocument = documentReader(read);

  function parsed(input: string): unknown {
    const text = input.trimStart();
    const isJson = text.startsWith("[") ? takesArray : isList ? /^\{\s*"\$/.test(text) : text.startsWith("{");
    const isXml = !isStrict && /^<[^\s<>]+[^<]*>/.test(text) && text.trimEnd().endsWith(">");
    if (!isJson && !isXml) return fail("syntax", input, `is not ${type.name}; write it as ${form}`);
    // Text within text within text is copied at every level.
    countBytes(2 * input.length);
    if (isJson) return parseJson(input);
    const root = parseXml(text);
    return root instanceof Failure ? root : rootValueOf({ registry }, root, type);
  }

  return (input, run) => {
    if (typeof input !== "string") return run.depth === 0 ? readDocument(input, run) : read(input, run);
    const value = parsed(input);
    return value instanceof Failure ? value : readDocument(value, run);
  };
}
