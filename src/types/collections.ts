import { countSteps } from "../base/budget.ts";
import type { CollectionType, Type, Variance } from "./type.ts";

interface CollectionDefinition {
  readonly kind: CollectionType["kind"];
  readonly variances: readonly Variance[];
  /** Every interface it implements, over the same arguments. */
  readonly bases: readonly string[];
}

type Row = readonly [names: string, kind: CollectionType["kind"], bases: string, variance?: Variance];

const SEQUENCE = "IReadOnlyCollection IEnumerable";
const LIST = `IList IReadOnlyList ICollection ${SEQUENCE}`;
const SET = `ISet IReadOnlySet ICollection ${SEQUENCE}`;
const DICTIONARY = "IDictionary IReadOnlyDictionary";

/** .NET's collections, with its variance. No definition can take these names. */
const RESERVED: readonly Row[] = [
  ["[]", "list", LIST, "out"],
  ["List", "list", LIST],
  ["IList", "list", "ICollection IEnumerable"],
  ["ICollection", "list", "IEnumerable"],
  ["IReadOnlyList", "list", SEQUENCE, "out"],
  ["IReadOnlyCollection", "list", "IEnumerable", "out"],
  ["IEnumerable", "list", "", "out"],
  ["HashSet", "set", SET],
  ["Dictionary", "dictionary", DICTIONARY],
  [DICTIONARY, "dictionary", ""],
];

/** A caller's own type of one of these names wins. */
const OVERRIDABLE: readonly Row[] = [
  ["Collection ReadOnlyCollection ObservableCollection", "list", LIST],
  ["LinkedList", "list", `ICollection ${SEQUENCE}`],
  ["Queue Stack ConcurrentQueue ConcurrentStack ConcurrentBag", "list", SEQUENCE],
  ["ImmutableArray ImmutableList", "list", `IImmutableList ${LIST}`],
  ["IImmutableList", "list", `IReadOnlyList ${SEQUENCE}`],
  ["ImmutableQueue ImmutableStack IImmutableQueue IImmutableStack", "list", "IEnumerable"],
  ["SortedSet FrozenSet", "set", SET],
  ["ImmutableHashSet ImmutableSortedSet", "set", `IImmutableSet ${SET}`],
  ["ISet", "set", "ICollection IEnumerable"],
  ["IReadOnlySet IImmutableSet", "set", SEQUENCE],
  ["SortedDictionary SortedList ReadOnlyDictionary ConcurrentDictionary FrozenDictionary", "dictionary", DICTIONARY],
  ["ImmutableDictionary ImmutableSortedDictionary", "dictionary", `IImmutableDictionary ${DICTIONARY}`],
  ["IImmutableDictionary", "dictionary", "IReadOnlyDictionary"],
];

function definitionsOf(rows: readonly Row[]): Map<string, CollectionDefinition> {
  const definitions = new Map<string, CollectionDefinition>();
  for (const [names, kind, bases, variance] of rows) {
    const variances = kind === "dictionary" ? [undefined, undefined] : [variance];
    for (const name of names.split(" ")) definitions.set(name, { kind, variances, bases: bases.match(/\w+/g) ?? [] });
  }
  return definitions;
}

export const reservedCollections = definitionsOf(RESERVED);
export const overridableCollections = definitionsOf(OVERRIDABLE);

function definitionOf(generic: string): CollectionDefinition {
  return reservedCollections.get(generic) ?? overridableCollections.get(generic)!;
}

/** Whether `new` makes one. */
export function isConstructible({ generic }: CollectionType): boolean {
  return !/^(?:\[\]|I[A-Z]|Immutable|Frozen|ReadOnly)/.test(generic);
}

export function genericName(generic: string, typeArguments: readonly Type[]): string {
  const names = typeArguments.map((argument) => argument.name).join(", ");
  return generic === "[]" ? `${names}[]` : names ? `${generic}<${names}>` : generic;
}

export function collectionOf(generic: string, typeArguments: readonly Type[]): CollectionType {
  const { kind, variances } = definitionOf(generic);
  const name = genericName(generic, typeArguments);
  const isSorted = generic.includes("Sorted");
  return { kind, name, generic, arguments: typeArguments, variances, element: typeArguments.at(-1)!, isSorted };
}

export function interfacesOf(type: CollectionType): CollectionType[] {
  countSteps(8 + type.name.length / 16);
  return definitionOf(type.generic).bases.map((base) => collectionOf(base, type.arguments));
}
