// What the attributes on one declaration say.

import { JsonNumber } from "../../base/values.ts";
import { bound, matching, oneOf, quoted } from "../checks.ts";
import type { FieldDraft } from "../draft.ts";
import type { Constant, Constants } from "./constants.ts";
import type { NameScope } from "./declarations.ts";
import type { Attribute, Expression } from "./syntax.ts";

export interface Attributes {
  readonly all: readonly Attribute[];
  has(...names: string[]): boolean;
  valueOf(expression: Expression | undefined): Constant | undefined;
  /** The text that each attribute has under a name, or else as its first argument, in the order of `wanted`. */
  texts(wanted: Readonly<Record<string, string>>): string[];
  /** The last word of a named argument, such as `Always` in `Condition = JsonIgnoreCondition.Always`. */
  word(name: string, argument: string): string | undefined;
}

export function attributesAt(
  { attributes: all, scope }: { attributes: readonly Attribute[]; scope: NameScope },
  constants: Constants,
): Attributes {
  const valueIn = (expression: Expression | undefined): Constant | undefined => constants.valueOf(expression, scope);
  const called = (name: string): Attribute[] => all.filter((attribute) => attribute.name === name);
  return {
    all,
    has: (...names) => all.some(({ name }) => names.includes(name)),
    valueOf: valueIn,
    texts: (wanted) =>
      Object.entries(wanted)
        .flatMap(([name, key]) => called(name).map(({ named, arguments: [first] }) => valueIn(named.get(key) ?? first)))
        .filter((value): value is string => typeof value === "string" && value !== ""),
    word(name, argument) {
      const given = called(name)[0]?.named.get(argument);
      return given?.kind === "name"
        ? given.name.split(".").at(-1)
        : given?.kind === "literal"
          ? String(given.value)
          : undefined;
    },
  };
}

export function descriptionIn(attributes: Attributes): string | undefined {
  return attributes.texts({ Description: "description", Display: "description" })[0];
}

type Check = FieldDraft["checks"][number];

const UNCHECKED =
  /^(?:EmailAddress|Phone|Url|CreditCard|Compare|FileExtensions|CustomValidation|DeniedValues|Base64String)$/;
const NO_BOUND = /^(?:System\.)?(?:double|float|single)\.(?:M(?:in|ax)Value|\w+Infinity)$/i;

/** The checks of one validation attribute. One that is undefined cannot be expressed. */
export function checksOf(
  { name, arguments: given, named }: Attribute,
  type: string,
  attributes: Attributes,
): (Check | undefined)[] {
  const isText = /^string\??$/i.test(type);
  const literalOf = (expression: Expression | undefined): string | undefined => {
    const value = attributes.valueOf(expression);
    if (typeof value === "string") return !isText && /^-?\d+(?:\.\d+)?$/.test(value) ? value : quoted(value);
    return value instanceof JsonNumber
      ? value.text
      : value === undefined || Array.isArray(value)
        ? undefined
        : String(value);
  };
  const limit = (operator: string, expression: Expression | undefined, of?: "length"): (Check | undefined)[] => {
    if (!expression || (expression.kind === "name" && NO_BOUND.test(expression.name))) return [];
    const literal = literalOf(expression);
    return [literal === undefined ? undefined : bound(operator, literal, of)];
  };
  const isSet = (key: string): boolean => attributes.valueOf(named.get(key)) === true;

  switch (name) {
    case "Required":
      return isText && !isSet("allowemptystrings") ? [matching("\\S")] : [];
    case "Range":
      return [
        ...limit(isSet("minimumisexclusive") ? ">" : ">=", given.at(-2)),
        ...limit(isSet("maximumisexclusive") ? "<" : "<=", given.at(-1)),
      ];
    case "StringLength":
      return [...limit(">=", named.get("minimumlength"), "length"), ...limit("<=", given[0], "length")];
    case "MinLength":
    case "MaxLength":
      return limit(name === "MinLength" ? ">=" : "<=", given[0], "length");
    case "Length":
      return [...limit(">=", given[0], "length"), ...limit("<=", given[1], "length")];
    case "RegularExpression": {
      const pattern = attributes.valueOf(given[0]);
      // .NET matches the whole text, and lets empty text pass.
      return [typeof pattern === "string" && isText ? matching(`^(?:${pattern})?$`) : undefined];
    }
    case "AllowedValues": {
      const literals = given.map(literalOf);
      return [literals.includes(undefined) ? undefined : oneOf(literals as string[])];
    }
    default:
      return UNCHECKED.test(name) ? [undefined] : [];
  }
}
