// How a schema is put together from others, by `$ref`, `allOf`, `anyOf` and `oneOf`.

import { limits } from "../../base/limits.ts";
import { follow, type Part, partsOf } from "./document.ts";
import { kindsOf, takesNull, valuesOf } from "./keywords.ts";

const MOST_LAYERS = 256;

/** What a part refers to, or the part itself. One that still has a `$ref` adds properties to it, or leads nowhere. */
export function resolve(part: Part): Part {
  let target = part;
  for (let hops = 0; isReference(target) && hops < limits.typeDepth; hops++) target = follow(target) ?? target;
  return target;
}

export function isReference({ schema }: Part): boolean {
  return typeof schema.$ref === "string" && !schema.properties;
}

export function hasProperties(part: Part): boolean {
  return Object.keys(part.at("properties").schema).length > 0;
}

/** Whether it names a type, and not only rules or notes. */
export function namesType(part: Part): boolean {
  return isReference(part) || kindsOf(part.schema).length + choicesOf(part).length + conjunctsOf(part).length > 0;
}

const listed = (part: Part, keyword: string): Part[] => partsOf(part.at(keyword)).map(([, each]) => each);
const allChoicesOf = (part: Part): Part[] => [...listed(part, "oneOf"), ...listed(part, "anyOf")];

function isNull({ schema }: Part): boolean {
  const isComposed = schema.$ref || schema.allOf || schema.anyOf || schema.oneOf;
  return (
    takesNull(schema) &&
    (valuesOf(schema)?.every((value) => value === null) ?? kindsOf(schema).length === 0) &&
    !isComposed
  );
}

/** All but `null`. */
export function choicesOf(part: Part): Part[] {
  return allChoicesOf(part).filter((choice) => !isNull(choice));
}

export function isNullable(part: Part): boolean {
  return [part, resolve(part)].some((each) => [each, ...allChoicesOf(each)].some(({ schema }) => takesNull(schema)));
}

/** The other schemas that a value must fit too. */
export function conjunctsOf(part: Part): Part[] {
  const target = isReference(part) ? undefined : follow(part);
  return [...(target ? [target] : []), ...listed(part, "allOf")];
}

/** Its conjuncts, theirs in turn, and itself, with each base before what extends it. */
export function layersOf(part: Part): Part[] {
  const [seen, layers] = [new Set<Part>(), [] as Part[]];
  const visit = (layer: Part): void => {
    if (seen.has(layer) || seen.size >= MOST_LAYERS) return;
    seen.add(layer);
    conjunctsOf(layer).map(resolve).forEach(visit);
    layers.push(layer);
  };
  visit(part);
  return layers;
}

export function isRecord(part: Part): boolean {
  return layersOf(part).some(hasProperties);
}

/** The members of the enum that it is, if it is one. A lone `const` is a rule on a string. */
export function wordsOf(part: Part): string[] | undefined {
  const choices = choicesOf(part).map(resolve);
  const words = (choices.length > 0 ? choices : [part])
    .flatMap(({ schema }) => valuesOf(schema) ?? [undefined])
    .filter((word) => word !== null);
  const isName = (word: unknown): word is string => typeof word === "string" && word !== "" && word === word.trim();
  return words.length > ("const" in part.schema ? 1 : 0) && words.every(isName) ? [...new Set(words)] : undefined;
}
