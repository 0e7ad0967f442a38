// A schema as a type expression, with the checks that the type does not hold by itself.

import { nullable } from "../draft.ts";
import { type Context, pascalCase, type Use } from "./context.ts";
import { type Part, partsOf } from "./document.ts";
import { checksFor, isNumeralPattern, kindsOf, scalarFor } from "./keywords.ts";
import {
  choicesOf,
  conjunctsOf,
  hasProperties,
  isNullable,
  isRecord,
  isReference,
  layersOf,
  namesType,
  resolve,
  wordsOf,
} from "./structure.ts";
import { unionOf } from "./unions.ts";

const ANY: Use = { type: "any", checks: [] };

export function useOf(part: Part, hint: string, context: Context): Use {
  const use = presentUseOf(part, hint, context);
  return isNullable(part) ? { ...use, type: nullable(use.type) } : use;
}

export function presentUseOf(part: Part, hint: string, context: Context): Use {
  if (!context.uses.has(part)) context.uses.set(part, newUseOf(part, hint, context));
  return context.uses.get(part)!;
}

/** The checks of `part`, for a value whose type `typed` gives. */
export function addedChecks(part: Part, typed: Part, { warn }: Context): Use["checks"] {
  const { schema } = layersOf(resolve(typed)).find((layer) => kindsOf(layer.schema).length > 0) ?? typed;
  const [kind = ""] = kindsOf(schema);
  return checksFor(part, kind === "array" ? "List<any>" : (scalarFor(kind, schema) ?? "any"), warn);
}

/** Whether it says what is inside a value, which no check can add to a type. */
export function hasStructure(part: Part): boolean {
  const { $ref, items, prefixItems } = part.schema;
  return Boolean($ref || items || prefixItems) || isRecord(part) || choicesOf(part).length > 0;
}

function newUseOf(part: Part, hint: string, context: Context): Use {
  if (isReference(part)) return referenceUseOf(part, hint, context);
  const choices = choicesOf(part);
  const union = unionOf(part);
  const inner = [...(choices.length === 1 ? choices : []), ...conjunctsOf(part)];
  const main = choices.length > 1 || union ? undefined : inner.find(namesType);
  const others = [part, ...inner.filter((each) => each !== main)];
  const addsFields = others.some(
    (each) => hasProperties(each) || each.schema.required || (each !== part && isRecord(resolve(each))),
  );

  if (main && !(addsFields && isRecord(part))) {
    if (others.slice(1).some(hasStructure))
      context.warn("unsupported", part.place, `${hint} has only the first type of its allOf`);
    const { type, checks } = useOf(main, hint, context);
    return { type, checks: [...checks, ...others.flatMap((each) => addedChecks(each, main, context))] };
  }
  if (union || wordsOf(part) || isRecord(part)) return { type: context.draftFor(part, hint).name, checks: [] };
  if (choices.length > 1) return choiceUseOf(part, hint, context);
  const type = plainTypeOf(part, hint, context);
  return { type, checks: others.flatMap((each) => checksFor(each, type, context.warn)) };
}

function referenceUseOf(part: Part, hint: string, context: Context): Use {
  const target = resolve(part);
  if (isReference(target)) {
    const message = `${hint} is any, since ${target.schema.$ref} leads to no schema in the given files`;
    context.warn("unknown-type", part.place, message);
    return ANY;
  }
  const { name } = context.draftFor(target, pascalCase(target.path.at(-1) ?? hint));
  return { type: name, checks: addedChecks(part, target, context) };
}

function unsupported({ place }: Part, message: string, { warn }: Context): Use {
  warn("unsupported", place, message);
  return ANY;
}

const severalTypes = (hint: string): string =>
  `${hint} is any, since it may be of several types that no key tells apart`;
const isQuotable = (kinds: readonly string[]): boolean => /^(?:integer|number),string$/.test(String(kinds.toSorted()));
const oneKindOf = (kinds: readonly string[]): string | undefined =>
  String(kinds.toSorted()) === "integer,number" ? "number" : kinds.length === 1 ? kinds[0] : undefined;

function choiceUseOf(part: Part, hint: string, context: Context): Use {
  const choices = choicesOf(part).map(resolve);
  const kindsIn = ({ schema }: Part): string[] => (kindsOf(schema).length > 0 ? kindsOf(schema) : kindsOf(part.schema));
  const kinds = [...new Set(choices.flatMap((choice) => (kindsIn(choice).length > 0 ? kindsIn(choice) : "any")))];
  // That is how pydantic describes a Decimal.
  if (choices.length === 2 && isQuotable(kinds) && choices.some(({ schema }) => isNumeralPattern(schema.pattern)))
    return { type: "decimal", checks: [part, ...choices].flatMap((each) => checksFor(each, "decimal", context.warn)) };
  const type = scalarFor(oneKindOf(kinds) ?? "", part.schema);
  if (!type) return unsupported(part, severalTypes(hint), context);
  const isOpen = choices.some(({ schema }) =>
    Object.keys(schema).every((key) => /^(?:type|title|description)$/.test(key)),
  );
  if (!isOpen)
    context.warn("unsupported", part.place, `${hint} is a plain ${type}; the rules of its choices are left out`);
  return { type, checks: checksFor(part, type, context.warn) };
}

function plainTypeOf(part: Part, hint: string, context: Context): string {
  const { schema } = part;
  const kinds = kindsOf(schema);
  if (part.value === false) return unsupported(part, `${hint} is any, though no value fits it`, context).type;
  if (kinds.length === 0) return "any";
  // That is how .NET describes a number that may be quoted.
  const kind = isQuotable(kinds) && isNumeralPattern(schema.pattern) ? kinds.toSorted()[0] : oneKindOf(kinds);
  if (kind === "array") return listTypeOf(part, hint, context);
  if (kind === "object") return dictionaryTypeOf(part, hint, context);
  const message = kind ? `${hint} is any, since ${kind} is not a type of JSON Schema's` : severalTypes(hint);
  return scalarFor(kind ?? "", schema) ?? unsupported(part, message, context).type;
}

function dictionaryTypeOf(part: Part, hint: string, context: Context): string {
  if ([part.schema.required ?? []].flat().length > 0)
    context.warn("unsupported", part.place, `${hint} is a dictionary, so none of its keys is required`);
  const [keys, values] = [part.at("propertyNames"), part.at("additionalProperties")];
  const key = namesType(keys) ? typeOf(keys, `${hint}Key`, context) : "string";
  if (!namesType(keys) && Object.keys(keys.schema).length > 0)
    context.warn("unsupported", keys.place, `the rules for the keys of ${hint} are left out, since they name no type`);
  return `Dictionary<${key}, ${values.value === false ? "any" : typeOf(values, `${hint}Value`, context)}>`;
}

function listTypeOf(part: Part, hint: string, context: Context): string {
  // Before 2020, `items` listed the places of a tuple.
  const isOld = Array.isArray(part.schema.items);
  const places = partsOf(part.at(isOld ? "items" : "prefixItems"));
  const rest = part.at(isOld ? "additionalItems" : "items");
  if (places.length === 0)
    return `${part.schema.uniqueItems === true ? "HashSet" : "List"}<${typeOf(rest, `${hint}Item`, context)}>`;
  if (namesType(rest) || rest.value === true || Number(part.schema.minItems ?? places.length) !== places.length) {
    context.warn("unsupported", part.place, `${hint} is a list of any, since a tuple has one length`);
    return "List<any>";
  }
  return `Tuple<${places.map(([index, item]) => typeOf(item, `${hint}Item${Number(index) + 1}`, context)).join(", ")}>`;
}

/** Where there is no field to hold its checks, a wrapper does. */
function typeOf(part: Part, hint: string, context: Context): string {
  const { type, checks } = useOf(part, hint, context);
  if (checks.length === 0) return type;
  const { name } = context.draftFor(part, hint);
  return type.endsWith("?") ? nullable(name) : name;
}
