// The parts of C# that say what data looks like, as plain values that outlive the parser's tree.

import type { Node } from "web-tree-sitter";
import { limits } from "../../base/limits.ts";
import { childrenOf, nameOf } from "./parser.ts";

/** `?` and `[]` are names too, as in a type expression. A type that no data has, such as a pointer, has its own text. */
export interface TypeName {
  readonly name: string;
  readonly arguments: readonly TypeName[];
}

export type Expression =
  | { readonly kind: "literal"; readonly value: string | boolean | null }
  /** Decimal digits, without a suffix. */
  | { readonly kind: "number"; readonly digits: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "typeof"; readonly type: TypeName }
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly Expression[] }
  /** `new()`, `[1, 2]` or `new List<int> { 1, 2 }`. */
  | { readonly kind: "new"; readonly items: readonly Expression[] }
  | { readonly kind: "default" | "other" };

export interface Attribute {
  /** Without its namespace and the word `Attribute`. */
  readonly name: string;
  readonly arguments: readonly Expression[];
  /** By their names in lower case. */
  readonly named: ReadonlyMap<string, Expression>;
}

const OTHER: Expression = { kind: "other" };
const TIME_SPAN = /^(?:System\.)?TimeSpan\.From(Days|Hours|Minutes|Seconds)\((\d+)\)$/;

export function typeNameOf(node: Node | null, depth = 0): TypeName {
  const inner = (child: Node | null | undefined): TypeName => typeNameOf(child ?? null, depth + 1);
  const wrapped = (name: string, type: TypeName): TypeName => ({ name, arguments: [type] });
  if (!node || depth > limits.typeDepth / 2) return { name: "a type that is nested too deeply", arguments: [] };
  switch (node.type) {
    case "nullable_type":
      return wrapped("?", inner(node.childForFieldName("type")));
    case "array_type": {
      const ranks = node.childForFieldName("rank")?.text.split(",", 8) ?? [""];
      return ranks.reduce((type) => wrapped("[]", type), inner(node.childForFieldName("type")));
    }
    case "generic_name":
      return { name: nameOf(node.namedChild(0)), arguments: childrenOf(node.lastNamedChild).map(inner) };
    case "qualified_name": {
      const last = inner(node.childForFieldName("name"));
      return { ...last, name: `${inner(node.childForFieldName("qualifier")).name}.${last.name}` };
    }
    case "alias_qualified_name":
      return inner(node.childForFieldName("name"));
    case "tuple_type":
      return { name: "ValueTuple", arguments: childrenOf(node).map((item) => inner(item.childForFieldName("type"))) };
    default:
      return { name: nameOf(node), arguments: [] };
  }
}

const ESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescaped(text: string): string {
  return text.replace(
    /\\(?:(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|x[\da-fA-F]{1,4})|(.))/gs,
    (_, code, letter) =>
      code ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPES[letter] ?? letter),
  );
}

export function expressionOf(node: Node | null | undefined, depth = 0): Expression {
  if (!node || depth > limits.typeDepth * 4) return OTHER;
  const inner = (child: Node | null | undefined): Expression => expressionOf(child, depth + 1);
  const literal = (value: string | boolean | null): Expression => ({ kind: "literal", value });
  const parts = childrenOf(node);
  switch (node.type) {
    case "integer_literal":
      return node.text.length > 80
        ? OTHER
        : { kind: "number", digits: String(BigInt(node.text.replace(/_|[ul]+$/gi, ""))) };
    case "real_literal":
      return { kind: "number", digits: node.text.replace(/_|[fdm]$/gi, "").replace(/^\./, "0.") };
    case "string_literal":
    case "character_literal":
      return literal(unescaped(node.text.slice(1, -1)));
    case "verbatim_string_literal":
      return literal(node.text.slice(2, -1).replaceAll('""', '"'));
    case "raw_string_literal":
      return node.text.includes("\n") ? OTHER : literal(parts[1]?.text ?? "");
    case "boolean_literal":
      return literal(node.text === "true");
    case "null_literal":
      return literal(null);
    case "default_expression":
      return { kind: "default" };
    case "identifier":
    case "member_access_expression":
      return { kind: "name", name: nameOf(node) };
    case "typeof_expression":
      return { kind: "typeof", type: typeNameOf(node.childForFieldName("type")) };
    case "cast_expression":
      return inner(node.childForFieldName("value"));
    case "parenthesized_expression":
    case "checked_expression":
    case "postfix_unary_expression":
    case "collection_element":
    case "expression_element":
      return inner(parts[0]);
    case "prefix_unary_expression":
      return { kind: "operation", operator: node.firstChild!.text, operands: parts.map(inner) };
    case "binary_expression":
      return { kind: "operation", operator: node.childForFieldName("operator")!.text, operands: parts.map(inner) };
    case "assignment_expression":
      // `["key"] = value` in a dictionary's initializer.
      return parts[0]!.text.startsWith("[")
        ? { kind: "new", items: [inner(bracketed(parts[0]!)), inner(parts[1])] }
        : OTHER;
    case "collection_expression":
    case "initializer_expression":
      return { kind: "new", items: parts.map(inner) };
    case "invocation_expression":
      if (parts[0]!.text === "nameof") return literal(/(\w*)\W*$/u.exec(parts[1]!.text.slice(-500))![1]!);
      if (TIME_SPAN.test(node.text)) {
        const [, unit, count] = TIME_SPAN.exec(node.text)!;
        return literal(unit === "Days" ? `P${count}D` : `PT${count}${unit![0]}`);
      }
      return /^(?:System\.)?(?:Array|Enumerable)\.Empty</.test(node.text) ? { kind: "new", items: [] } : OTHER;
    default: {
      if (!node.type.endsWith("_creation_expression")) return OTHER;
      const [initializer] = childrenOf(node, "initializer_expression");
      const given = childrenOf(childrenOf(node, "argument_list")[0]).filter(({ text }) => !text.includes("Comparer"));
      const hasSize = /\[\s*(?!0\s*\])[^\s,\]]/.test(childrenOf(node, "array_type")[0]?.text ?? "");
      return initializer ? inner(initializer) : given.length > 0 || hasSize ? OTHER : { kind: "new", items: [] };
    }
  }
}

/** The one expression inside brackets, however the grammar wraps it. */
function bracketed(node: Node): Node | undefined {
  const [only, other] = childrenOf(node);
  return other ? undefined : only?.type === "argument" ? childrenOf(only)[0] : only;
}

export function attributesOf(declaration: Node): Attribute[] {
  return childrenOf(declaration, "attribute_list")
    .flatMap((list) => childrenOf(list, "attribute"))
    .map((attribute) => {
      const [positional, named] = [[] as Expression[], new Map<string, Expression>()];
      for (const argument of childrenOf(childrenOf(attribute, "attribute_argument_list")[0])) {
        const only = childrenOf(argument);
        const [value, name] = (only[0]?.type === "assignment_expression" ? childrenOf(only[0]) : only).toReversed();
        if (name) named.set(nameOf(name).toLowerCase(), expressionOf(value));
        // `name: value` is a positional argument all the same.
        if (!name || /^\w+\s*:/.test(argument.text)) positional.push(expressionOf(value));
      }
      const { name, arguments: types } = typeNameOf(attribute.childForFieldName("name"));
      const typeArguments = types.map((type): Expression => ({ kind: "typeof", type }));
      // In these two, the word is part of the short name.
      const short = name.replace(/^.*\./, "").replace(/(?<!^Xml|^XmlAny)Attribute$/, "");
      return { name: short, arguments: [...typeArguments, ...positional], named };
    });
}
