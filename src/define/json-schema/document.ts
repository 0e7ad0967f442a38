// A JSON or YAML document, and the places in it.

import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { lazy } from "../../base/cache.ts";
import { RequestError } from "../../base/errors.ts";
import { cut, Failure } from "../../base/issues.ts";
import { parseJsonDocument } from "../../base/json-parse.ts";
import { getOwn, isObject, type PlainObject } from "../../base/values.ts";
import { readAny } from "../../convert/any-reader.ts";
import { newRun } from "../../convert/reader.ts";
import type { Place, Source } from "../draft.ts";

/** A part of a document. What is no object, such as the schema `true`, has an empty `schema`. */
export interface Part {
  readonly value: unknown;
  readonly schema: PlainObject;
  readonly root: Part | undefined;
  /** Every document that was given. */
  readonly documents: readonly Part[];
  readonly path: readonly string[];
  readonly place: Place;
  /** The same key gives the same object, so parts can be compared. */
  at(key: string | number): Part;
}

export function readDocuments(sources: readonly Source[]): Part[] {
  const documents: Part[] = [];
  for (const source of sources) documents.push(readDocument(source, documents));
  return documents;
}

function readDocument({ name: file, text }: Source, documents: readonly Part[]): Part {
  const lineCounter = new LineCounter();
  const yaml = lazy(() => parseDocument(text, { lineCounter, uniqueKeys: false, logLevel: "silent" }));
  const refuse = (reason: string): RequestError => new RequestError(`${cut(file)} is ${reason}`, "source");

  function fromYaml(): unknown {
    try {
      if (yaml().errors[0]) throw yaml().errors[0];
      return yaml().toJS();
    } catch (error) {
      throw refuse(`not valid YAML: ${cut((error as Error).message.split("\n", 1)[0]!)}`);
    }
  }

  function lineAt(path: readonly string[]): number {
    let [node, offset]: [unknown, number] = [yaml().contents, 0];
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const start = pair?.key ?? node;
      offset = (isNode(start) && start.range?.[0]) || offset;
    }
    return lineCounter.linePos(offset).line;
  }

  function partOf(value: unknown, path: readonly string[], root?: Part): Part {
    const children = lazy(() => new Map<string, Part>());
    const part: Part = {
      value,
      schema: isObject(value) ? value : {},
      root,
      documents,
      path,
      place: { file, line: () => lineAt(path) },
      at(given) {
        const key = String(given);
        const inner = Array.isArray(value) || isObject(value) ? getOwn(value as PlainObject, key) : undefined;
        if (inner === undefined) return partOf(inner, [...path, key], root ?? part);
        if (!children().has(key)) children().set(key, partOf(inner, [...path, key], root ?? part));
        return children().get(key)!;
      },
    };
    return part;
  }

  const parsed = /^\s*[{[]/.test(text) ? parseJsonDocument(text) : fromYaml();
  if (parsed instanceof Failure) throw refuse(parsed.issues[0]!.message);
  const sound = readAny(parsed, newRun());
  if (sound instanceof Failure) throw refuse(`not a schema: ${sound.issues[0]!.message}`);
  return partOf(sound, []);
}

export function partsOf(part: Part): [key: string, part: Part][] {
  const isWhole = Array.isArray(part.value) || isObject(part.value);
  return isWhole ? Object.keys(part.value as object).map((key) => [key, part.at(key)]) : [];
}

const fileName = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** What its `$ref` points to, in its own document or in another that was given. Nothing is fetched. */
export function follow(from: Part): Part | undefined {
  const reference = from.schema.$ref;
  if (typeof reference !== "string") return undefined;
  const [address = "", pointer = ""] = reference.split("#", 2);
  const isAddressed = ({ schema, place }: Part): boolean =>
    String(schema.$id ?? schema.id).replace(/#$/, "") === address || fileName(place.file) === fileName(address);
  const root = address === "" ? (from.root ?? from) : from.documents.find(isAddressed);
  if (!root || (pointer !== "" && !pointer.startsWith("/"))) return undefined;
  const steps = pointer.split("/").slice(1);
  const decoded = (step: string): string =>
    !step.includes("%") ? step : new URLSearchParams(`a=${step.replace(/[+&]/g, encodeURIComponent)}`).get("a")!;
  const target = steps.reduce((part, step) => part.at(decoded(step).replaceAll("~1", "/").replaceAll("~0", "~")), root);
  return target.value === undefined ? undefined : target;
}
