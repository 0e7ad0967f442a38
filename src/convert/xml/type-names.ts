// The types that XML's names stand for. A name has no place for brackets, so .NET writes `ArrayOfLine` and `PageOfLine`.

import { boundedCache, type Cache } from "../../base/cache.ts";
import { Failure } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import type { TypeRegistry } from "../../types/registry.ts";
import type { Type } from "../../types/type.ts";
import { orIssue } from "../records/run-time-type.ts";
import { unescapedName } from "./element.ts";

/** XML Schema's names, where they are not C#'s. */
const SCHEMA_NAMES = new Map(
  Object.entries({
    anytype: "any",
    anyuri: "uri",
    base64binary: "bytes",
    byte: "int8",
    unsignedbyte: "uint8",
    unsignedshort: "uint16",
    unsignedint: "uint32",
    unsignedlong: "uint64",
  }),
);

const LONGEST_COMPOUND = 200;

const caches = new WeakMap<TypeRegistry, Cache<Type | Failure>>();

export function xmlTypeNamed(registry: TypeRegistry, name: string): Type | Failure {
  if (!caches.has(registry)) caches.set(registry, boundedCache(limits.definitions));
  return caches.get(registry)!(name, () => {
    const [aliased, rival] = registry.tagged(unescapedName(name));
    const named = resolved(registry, unescapedName(name));
    if (!(named instanceof Failure)) return named;
    return (!rival && aliased) || (name.length <= LONGEST_COMPOUND && compound(registry, name)) || named;
  });
}

function resolved(registry: TypeRegistry, expression: string): Type | Failure {
  return orIssue(expression, () => registry.resolve(expression));
}

function compound(registry: TypeRegistry, name: string): Type | undefined {
  const argumentNamed = (part: string): string | undefined =>
    [SCHEMA_NAMES.get(part.toLowerCase()) ?? part, part.toLowerCase()]
      .map((spelling) => xmlTypeNamed(registry, spelling))
      .find((type): type is Type => !(type instanceof Failure))?.name;
  const closed = (generic: string, ...parts: string[]): Type | undefined => {
    const names = parts.map(argumentNamed);
    if (names.includes(undefined)) return undefined;
    const type = resolved(registry, `${generic}<${names}>`);
    return type instanceof Failure ? undefined : type;
  };

  const entry = /^ArrayOfKeyValueOf(string|int|long|short|guid|dateTime)(.+)$/.exec(name);
  if (entry) return closed("Dictionary", entry[1]!, entry[2]!);
  const [, generic, argument] = /^(.+?)Of(.+)$/.exec(name) ?? [];
  return generic === undefined ? undefined : closed(generic === "Array" ? "List" : generic, argument!);
}
