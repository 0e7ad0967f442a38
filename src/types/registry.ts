import { lazy } from "../base/cache.ts";
import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { createBuilder } from "./build.ts";
import { collectionOf } from "./collections.ts";
import { readDefinitions } from "./definitions.ts";
import { parseTypeExpression, type TypeExpression } from "./expression.ts";
import { DEFAULT_DISCRIMINATOR, discriminatorFinder, withCollectionSubtypes } from "./inheritance.ts";
import { nameLookup } from "./names.ts";
import { indexTags } from "./tags.ts";
import { freeParameter, type RecordType, type Type } from "./type.ts";
import { createVerifier } from "./verify.ts";

/** The built-in types and one caller's definitions. */
export interface TypeRegistry {
  /** The type that an expression names, or a `RequestError`. */
  resolve(expression: string): Type;
  /** The same, but it may also be an open generic, such as `Page<>`. */
  resolveOpen(expression: string): Type;
  /** The records that have this tag or alias. */
  tagged(tag: string): readonly RecordType[];
  /** Every definition that is not generic, in the order given. */
  readonly defined: readonly Type[];
  /** Every key that some record names its run-time type in. */
  readonly discriminators: readonly string[];
  isDiscriminator(key: string): boolean;
  /** Whether a generic record other than `type` itself can be a kind of it. */
  hasGenericKinds(type: RecordType): boolean;
  /** The records in `defined` that extend a definition, with whatever arguments. */
  descendantsOf(generic: string): readonly RecordType[];
}

export function createTypeRegistry(definitions: unknown, scalars: readonly Scalar[] = []): TypeRegistry {
  const given = readDefinitions(definitions);
  const declared = withCollectionSubtypes(given, nameLookup(given, scalars));
  const lookUp = nameLookup(declared, scalars);
  const discriminatorOf = discriminatorFinder(lookUp);
  const records = declared.filter((type) => type.kind === "record");
  const discriminators = new Set([DEFAULT_DISCRIMINATOR, ...records.map(discriminatorOf)]);
  const builder = createBuilder(lookUp, discriminatorOf);
  const { verifyType, overParameters, verifyDefinitions } = createVerifier(lookUp, builder);
  const generics = verifyDefinitions(declared).filter((record) => record.arguments.length > 0);
  const basesOfGenerics = new Set(generics.flatMap((record) => record.ancestors().map((base) => base.generic)));

  const defined = declared
    .filter((type) => type.parameters.length === 0)
    .map(({ name }) => builder.build({ name, arguments: [] }));
  const descendants = lazy(() => indexDescendants(defined));
  const tags = indexTags(records, (record) => builder.close(record, []));

  function resolve(expression: TypeExpression): Type {
    const type = builder.build(expression);
    verifyType(type);
    return type;
  }

  function open(name: string, arity: number): Type {
    const meaning = lookUp(name, arity);
    if (meaning.kind !== "collection" && meaning.kind !== "record" && meaning.kind !== "wrapper")
      throw new RequestError(`${show(name)} cannot be left open; give its type arguments`);
    const parameters = (arity === 1 ? ["T"] : ["TKey", "TValue"]).map(freeParameter);
    const type = meaning.kind === "collection" ? collectionOf(meaning.name, parameters) : overParameters(meaning);
    return { ...type, name: `${type.generic}<${",".repeat(arity - 1)}>`, isOpen: true };
  }

  return {
    resolve: (written) => resolve(parseTypeExpression(written)),
    resolveOpen(written) {
      const expression = parseTypeExpression(written);
      return expression.arity ? open(expression.name, expression.arity) : resolve(expression);
    },
    tagged: (tag) => tags.get(tag) ?? [],
    defined,
    discriminators: [...discriminators],
    isDiscriminator: (key) => discriminators.has(key),
    hasGenericKinds: (type) => type.variances.some(Boolean) || basesOfGenerics.has(type.generic),
    descendantsOf: (generic) => descendants().get(generic) ?? [],
  };
}

function indexDescendants(types: readonly Type[]): Map<string, RecordType[]> {
  const index = new Map<string, RecordType[]>();
  for (const type of types) {
    if (type.kind !== "record") continue;
    for (const { generic } of type.ancestors()) {
      const descendants = index.get(generic) ?? [];
      if (descendants.at(-1) !== type) descendants.push(type);
      index.set(generic, descendants);
    }
  }
  return index;
}
