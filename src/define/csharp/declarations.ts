// The types that one file declares.

import type { Node } from "web-tree-sitter";
import type { Place, Source, Warn } from "../draft.ts";
import { preprocess } from "./directives.ts";
import { childrenOf, nameOf, withTree } from "./parser.ts";
import { type Attribute, attributesOf, type Expression, expressionOf, type TypeName, typeNameOf } from "./syntax.ts";

/** What a name is looked up in. */
export interface NameScope {
  /** The namespace and the types around, with a dot between them. */
  readonly container: string;
  readonly usings: readonly string[];
  readonly aliases: ReadonlyMap<string, TypeName>;
}

/** A property, a field, a constant, a record's parameter or an enum's member. */
export interface Member {
  readonly name: string;
  readonly place: Place;
  readonly scope: NameScope;
  readonly type: TypeName;
  readonly modifiers: readonly string[];
  readonly attributes: readonly Attribute[];
  readonly value: Expression | undefined;
  /** It has a body and no setter, so .NET writes it and never reads it. */
  readonly isComputed: boolean;
  /** The name of the field that it overrides, which it must keep. */
  readonly inheritedName?: string;
  /** By `#nullable`; undefined leaves it to the project. */
  readonly isNullableEnabled: boolean | undefined;
}

export interface Declaration {
  readonly kind: "class" | "struct" | "interface" | "enum";
  readonly name: string;
  readonly fullName: string;
  readonly place: Place;
  /** The one inside it. */
  readonly scope: NameScope;
  readonly modifiers: string[];
  readonly attributes: Attribute[];
  readonly parameters: readonly {
    readonly name: string;
    readonly variance?: string;
    readonly constraints: TypeName[];
  }[];
  readonly bases: { readonly type: TypeName; readonly scope: NameScope }[];
  readonly members: Member[];
}

type Locate = (node: Node) => Pick<Member, "place" | "isNullableEnabled">;

const TYPE_DECLARATION = /^(class|struct|interface|enum|record)_declaration$/;
const MOST_NESTING = 64;

export async function declarationsIn({ name: file, text }: Source, warn: Warn): Promise<Declaration[]> {
  const { text: code, leftOut, nullable } = preprocess(text);
  const placeAt = (line: number): Place => ({ file, line: () => line });
  for (const line of leftOut) warn("left-out", placeAt(line), "what this branch of #if declares is left out");
  const locate: Locate = (node) => {
    const line = (node.childForFieldName("name") ?? node).startPosition.row + 1;
    return { place: placeAt(line), isNullableEnabled: nullable.findLast((each) => each.line < line)?.isEnabled };
  };
  const declarations = await withTree(code, (root) => {
    const fault = firstFault(root);
    if (fault) warn("syntax", locate(fault).place, "this is not C# that can be parsed, so declarations may be missing");
    return declarationsUnder(root, { container: "", usings: [], aliases: new Map() }, locate, 0);
  });
  if (!declarations) warn("syntax", placeAt(1), "the file takes too long to parse, and is left out");
  return declarations ?? [];
}

/** A fault inside a method changes no type. */
function firstFault(root: Node): Node | undefined {
  for (const waiting = [root]; waiting.length > 0; ) {
    const node = waiting.pop()!;
    if (node.isError || node.isMissing) return node;
    const isBody = node.type === "block" && node.parent?.type !== "global_statement";
    if (!isBody)
      for (const child of node.children.toReversed()) if (child.hasError || child.isMissing) waiting.push(child);
  }
  return undefined;
}

const within = (scope: NameScope, name: string): NameScope => ({
  ...scope,
  container: scope.container ? `${scope.container}.${name}` : name,
});

function declarationsUnder(parent: Node | null, outer: NameScope, locate: Locate, depth: number): Declaration[] {
  let scope = outer;
  if (depth > MOST_NESTING) return [];
  return childrenOf(parent).flatMap((node) => {
    const name = (): string => nameOf(node.childForFieldName("name"));
    if (node.type === "file_scoped_namespace_declaration") scope = within(scope, name());
    if (node.type === "using_directive") {
      const target = typeNameOf(childrenOf(node).at(-1)!);
      if (name()) scope = { ...scope, aliases: new Map(scope.aliases).set(name(), target) };
      else scope = { ...scope, usings: [...scope.usings, target.name] };
    }
    if (node.isError) return declarationsUnder(node, scope, locate, depth + 1);
    const isType = TYPE_DECLARATION.test(node.type);
    if (!isType && node.type !== "namespace_declaration") return [];
    const inner = within(scope, name());
    const nested = declarationsUnder(node.childForFieldName("body"), inner, locate, depth + 1);
    return isType && name() ? [declarationOf(node, inner, locate), ...nested] : nested;
  });
}

const modifiersOf = (node: Node): string[] => childrenOf(node, "modifier").map(({ text }) => text);

function declarationOf(node: Node, scope: NameScope, locate: Locate): Declaration {
  const written = TYPE_DECLARATION.exec(node.type)![1]!;
  const isStruct = node.children.some(({ type }) => type === "struct");
  const kind = (written !== "record" ? written : isStruct ? "struct" : "class") as Declaration["kind"];
  const clauses = childrenOf(node, "type_parameter_constraints_clause");
  const parameters = childrenOf(childrenOf(node, "type_parameter_list")[0]).map((parameter) => {
    const name = nameOf(parameter.childForFieldName("name"));
    const clause = clauses.find((each) => nameOf(each.namedChild(0)) === name);
    const constraints = childrenOf(clause, "type_parameter_constraint").map((constraint) =>
      typeNameOf(constraint.childForFieldName("type") ?? constraint),
    );
    return {
      name,
      variance: parameter.children.find(({ type }) => type === "in" || type === "out")?.type,
      constraints,
    };
  });
  const bases = childrenOf(childrenOf(node, "base_list")[0])
    .filter(({ type }) => type !== "argument_list")
    .map((base) => ({
      scope,
      type: typeNameOf(base.type === "primary_constructor_base_type" ? base.namedChild(0) : base),
    }));
  const positional = written === "record" ? parametersIn(childrenOf(node, "parameter_list")[0]) : [];
  const members = [...positional, ...childrenOf(node.childForFieldName("body"))].flatMap((member) =>
    membersOf(member, scope, locate, kind === "interface"),
  );
  const [name, { place }] = [nameOf(node.childForFieldName("name")), locate(node)];
  const [modifiers, attributes] = [modifiersOf(node), attributesOf(node)];
  if (/^(?:class|struct|record)_declaration$/.test(node.parent?.parent?.type ?? "")) modifiers.push("nested");
  return { kind, name, fullName: scope.container, place, scope, modifiers, attributes, parameters, bases, members };
}

/** The grammar has no node for a `params` parameter, whose type and name are the list's own. */
function parametersIn(list: Node | undefined): Node[] {
  return [...childrenOf(list, "parameter"), ...(list?.childForFieldName("name") ? [list] : [])];
}

function membersOf(node: Node, scope: NameScope, locate: Locate, isOfInterface: boolean): Member[] {
  const member = (named: Node, type: Node | null, implied: string[] = [], isComputed = false): Member => {
    const given = named.children.some(({ type }) => type === "=") ? childrenOf(named).at(-1) : undefined;
    return {
      name: nameOf(named.childForFieldName("name")),
      ...locate(named),
      scope,
      type: typeNameOf(type),
      modifiers: [...modifiersOf(node), ...implied],
      attributes: attributesOf(node),
      value: given && expressionOf(given),
      isComputed,
    };
  };
  if (node.type === "parameter" || node.type === "parameter_list")
    return [member(node, node.childForFieldName("type"), ["public", "positional"])];
  if (node.type === "enum_member_declaration") return [member(node, null, ["const"])];
  if (node.type === "field_declaration") {
    const [variables] = childrenOf(node, "variable_declaration");
    return childrenOf(variables, "variable_declarator").map((each) =>
      member(each, variables!.childForFieldName("type")),
    );
  }
  if (node.type !== "property_declaration" || childrenOf(node, "explicit_interface_specifier").length > 0) return [];
  const accessors = childrenOf(node.childForFieldName("accessors"));
  const getter = accessors.find((accessor) => accessor.childForFieldName("name")?.text === "get");
  if (accessors.length > 0 && !getter) return [];
  const isComputed = !getter || (accessors.length === 1 && getter.childForFieldName("body") !== null);
  // A class does not have what its interface works out.
  if (isOfInterface && isComputed) return [];
  const property = member(node, node.childForFieldName("type"), isOfInterface ? ["public"] : [], isComputed);
  const isHidden = getter !== undefined && modifiersOf(getter).some((modifier) => modifier !== "readonly");
  return [isHidden ? { ...property, modifiers: property.modifiers.filter((each) => each !== "public") } : property];
}

/** A static class has no instances, and a private one is in no public member. Inside a class, private is the default. */
export function isData({ modifiers }: Declaration): boolean {
  const isHidden =
    modifiers.includes("nested") && !modifiers.some((each) => /^(?:public|internal|protected)$/.test(each));
  return (
    !isHidden && !modifiers.some((modifier) => modifier === "static" || modifier === "private" || modifier === "ref")
  );
}
