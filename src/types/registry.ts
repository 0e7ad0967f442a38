import { lazy } from "../base/cache.ts";
import type { Scalar } from "../scalars/scalar.ts";
import { createBuilder } from "./build.ts";
import { readDefinitions } from "./definitions.ts";
import { parseTypeExpression } from "./expression.ts";
import { DEFAULT_DISCRIMINATOR, discriminatorFinder } from "./inheritance.ts";
import { nameLookup } from "./names.ts";
import type { RecordType, Type } from "./type.ts";
import { createVerifier } from "./verify.ts";

/** The built-in types and one caller's definitions. */
export interface TypeRegistry {
  /** The type that an expression names, or a `RequestError`. */
  resolve(expression: string): Type;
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
  const declared = readDefinitions(definitions);
  const lookUp = nameLookup(declared, scalars);
  const discriminatorOf = discriminatorFinder(lookUp);
  const records = declared.filter((type) => type.kind === "record");
  const discriminators = new Set([DEFAULT_DISCRIMINATOR, ...records.map(discriminatorOf)]);
  const builder = createBuilder(lookUp, discriminatorOf);
  const { verifyType, verifyDefinitions } = createVerifier(lookUp, builder);
  const generics = verifyDefinitions(declared).filter((record) => record.arguments.length > 0);
  const basesOfGenerics = new Set(generics.flatMap((record) => record.ancestors().map((base) => base.generic)));

  const defined = declared
    .filter((type) => type.parameters.length === 0)
    .map(({ name }) => builder.build({ name, arguments: [] }));
  const descendants = lazy(() => indexDescendants(defined));
  return {
    resolve(expression) {
      const type = builder.build(parseTypeExpression(expression));
      verifyType(type);
      return type;
    },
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
