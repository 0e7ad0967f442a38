import { charge } from "../base/budget.ts";
import type { CollectionType, Type, Variance } from "./type.ts";

interface CollectionDefinition {
  readonly kind: CollectionType["kind"];
  readonly variances: readonly Variance[];
  /** Every interface it implements, over the same arguments. */
  readonly bases: readonly string[];
}

const invariant = [undefined];
const LIST_INTERFACES = ["IList", "IReadOnlyList", "ICollection", "IReadOnlyCollection", "IEnumerable"];

/** .NET's collections, with its variance. */
export const collections: ReadonlyMap<string, CollectionDefinition> = new Map<string, CollectionDefinition>([
  ["[]", { kind: "list", variances: ["out"], bases: LIST_INTERFACES }],
  ["List", { kind: "list", variances: invariant, bases: LIST_INTERFACES }],
  ["IList", { kind: "list", variances: invariant, bases: ["ICollection", "IEnumerable"] }],
  ["ICollection", { kind: "list", variances: invariant, bases: ["IEnumerable"] }],
  ["IReadOnlyList", { kind: "list", variances: ["out"], bases: ["IReadOnlyCollection", "IEnumerable"] }],
  ["IReadOnlyCollection", { kind: "list", variances: ["out"], bases: ["IEnumerable"] }],
  ["IEnumerable", { kind: "list", variances: ["out"], bases: [] }],
  ["HashSet", { kind: "set", variances: invariant, bases: ["ICollection", "IReadOnlyCollection", "IEnumerable"] }],
  [
    "Dictionary",
    { kind: "dictionary", variances: [undefined, undefined], bases: ["IDictionary", "IReadOnlyDictionary"] },
  ],
  ["IDictionary", { kind: "dictionary", variances: [undefined, undefined], bases: [] }],
  ["IReadOnlyDictionary", { kind: "dictionary", variances: [undefined, undefined], bases: [] }],
]);

export function genericName(generic: string, typeArguments: readonly Type[]): string {
  const names = typeArguments.map((argument) => argument.name).join(", ");
  return generic === "[]" ? `${names}[]` : names ? `${generic}<${names}>` : generic;
}

export function collectionOf(generic: string, typeArguments: readonly Type[]): CollectionType {
  const { kind, variances } = collections.get(generic)!;
  const name = genericName(generic, typeArguments);
  return { kind, name, generic, arguments: typeArguments, variances, element: typeArguments.at(-1)! };
}

export function interfacesOf(type: CollectionType): CollectionType[] {
  charge(8 + type.name.length / 16);
  return collections.get(type.generic)!.bases.map((base) => collectionOf(base, type.arguments));
}
