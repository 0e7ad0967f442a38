import { nullable } from "../draft.ts";
import { type Declaration, isData, type NameScope } from "./declarations.ts";
import type { Project } from "./project.ts";
import type { TypeName } from "./syntax.ts";

export interface TypeSite {
  readonly project: Project;
  readonly owner: Declaration;
  readonly scope: NameScope;
  /** Every reference type takes null there. */
  readonly isOblivious?: boolean;
  /** Is told of each name that becomes `any`. */
  onUnknown(name: string): void;
}

/** Types of .NET's that are written as one of ours. */
const ALIKE: readonly [name: RegExp, type: string][] = [
  [/^(?:dynamic|Json(?:Element|Document|Node|Value)|J(?:Token|Value|Raw))$/, "any"],
  [/^(?:JsonObject|JObject|ExpandoObject|Hashtable|IDictionary)$/, "Dictionary<string, any>"],
  [/^(?:JsonArray|JArray|ArrayList|Array|IEnumerable|ICollection|IList)$/, "any[]"],
];

const VALUE_TYPE =
  /^(?:bool|s?byte|u?short|u?int|u?long|float|double|decimal|char|Boolean|S?Byte|U?Int\d+|Single|Double|Decimal|Char|Half|BigInteger|Guid|Date\w+|Time\w+|DayOfWeek|ValueTuple|KeyValuePair|ImmutableArray)$/;

/** A C# type as a type expression. It keeps C#'s own spelling wherever that is one of ours. */
export function typeExpressionOf(given: TypeName, site: TypeSite): string {
  const { project, owner, scope } = site;
  const type = (given.arguments.length === 0 && scope.aliases.get(given.name)) || given;
  const inner = type === given ? site : { ...site, scope: { ...scope, aliases: new Map() } };
  const simple = type.name.slice(type.name.lastIndexOf(".") + 1);
  const [first] = type.arguments;
  const asReference = (written: string): string => (site.isOblivious ? nullable(written) : written);

  if (first && /^(?:\?|(?:System\.)?Nullable)$/.test(type.name)) return nullable(typeExpressionOf(first, inner));
  if (/^(?:\[\]|(?:ReadOnly)?Memory)$/.test(simple) && first)
    return asReference(
      /^(?:byte|(?:System\.)?Byte)$/.test(first.name) ? "bytes" : `${typeExpressionOf(first, inner)}[]`,
    );
  if (!first && owner.parameters.some(({ name }) => name === type.name)) return type.name;

  const declaration = project.find(type, inner.scope);
  const name = declaration ? isData(declaration) && project.nameOf(declaration) : project.builtInFor(type);
  if (!name) {
    const alike = !first && !declaration ? ALIKE.find(([form]) => form.test(simple))?.[1] : undefined;
    if (!alike) site.onUnknown(type.name);
    return asReference(alike ?? "any");
  }
  if (/^object$/i.test(name)) return "any";
  const parts = type.arguments.map((argument, place) => {
    const isKey = place === 0 && !declaration && /Dictionary|SortedList/.test(name);
    return typeExpressionOf(argument, isKey ? { ...inner, isOblivious: false } : inner);
  });
  const written = first ? `${name}<${parts.join(", ")}>` : name;
  const isValue = declaration ? declaration.kind === "enum" || declaration.kind === "struct" : VALUE_TYPE.test(simple);
  return isValue ? written : asReference(written);
}
