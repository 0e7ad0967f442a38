import { forMember, RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import type { DeclaredRecord, DeclaredType } from "./definitions.ts";
import type { NameLookup } from "./names.ts";

export const DEFAULT_DISCRIMINATOR = "$type";

/** Finds each record's discriminator, and on the way refuses bases that are not records or that form a circle. */
export function discriminatorFinder(lookUp: NameLookup): (declared: DeclaredRecord) => string {
  const known = new Map<DeclaredRecord, string | undefined>();
  const trail = new Set<DeclaredRecord>();

  function find(declared: DeclaredRecord): string | undefined {
    if (known.has(declared)) return known.get(declared);
    const path = `${declared.path}.extends`;
    if (trail.has(declared)) throw new RequestError(`${path} leads back to ${declared.name} itself`, path);
    enforceLimit("ancestors", trail.size, `the number of types that ${declared.path} extends`);
    trail.add(declared);
    const inherited = declared.bases.map(({ name, arguments: typeArguments, arity }) => {
      const isParameter = declared.parameters.some((parameter) => parameter.name === name);
      const base = isParameter ? undefined : forMember(path, () => lookUp(name, arity ?? typeArguments.length));
      if (base?.kind !== "record") throw new RequestError(`${path} names ${show(name)}, which is not a record`, path);
      if (base.isStruct || (declared.isStruct && !base.isAbstract)) {
        const rule = "nothing extends a struct, and a struct extends only abstract records";
        throw new RequestError(`${path} names ${show(name)}, but ${rule}`, path);
      }
      return find(base);
    });
    trail.delete(declared);

    const [key, other] = new Set([...inherited, declared.discriminator].filter((key) => key !== undefined));
    if (other !== undefined) {
      throw new RequestError(`${declared.path} has two discriminators, ${show(key)} and ${show(other)}`, declared.path);
    }
    known.set(declared, key);
    return key;
  }

  return (declared) => find(declared) ?? DEFAULT_DISCRIMINATOR;
}

/** A record that extends a collection is written as that collection, so it becomes a wrapper of it. */
export function withCollectionSubtypes(all: readonly DeclaredType[], lookUp: NameLookup): readonly DeclaredType[] {
  const known = new Map<DeclaredRecord, boolean>();

  function extendsCollection(declared: DeclaredRecord, depth: number): boolean {
    const path = `${declared.path}.extends`;
    enforceLimit("ancestors", depth, `the number of types that ${declared.path} extends`);
    if (known.has(declared)) return known.get(declared)!;
    known.set(declared, false);
    const isCollection = declared.bases.some(({ name, arguments: { length }, arity }) => {
      if (declared.parameters.some((parameter) => parameter.name === name)) return false;
      const base = forMember(path, () => lookUp(name, arity ?? length));
      return base.kind === "collection" || (base.kind === "record" && extendsCollection(base, depth + 1));
    });
    known.set(declared, isCollection);
    return isCollection;
  }

  return all.map((declared) => {
    if (declared.kind !== "record" || !extendsCollection(declared, 0)) return declared;
    const { name, parameters, path, bases, fields, text, tag, discriminator, isStruct } = declared;
    if (bases.length > 1 || fields.length > 0 || isStruct || (text ?? tag ?? discriminator) !== undefined) {
      const reason = "its JSON has a place for nothing but the items; make the collection one of its fields";
      throw new RequestError(`${path} extends a collection, so ${reason}`, path);
    }
    return {
      kind: "wrapper",
      name,
      parameters,
      path,
      isSubtype: true,
      inner: bases[0]!,
      check: undefined,
      options: {},
    };
  });
}
