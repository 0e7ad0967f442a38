import { blaming, RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import type { DeclaredRecord } from "./definitions.ts";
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
    const inherited = declared.bases.map(({ name, arguments: typeArguments }) => {
      const isParameter = declared.parameters.some((parameter) => parameter.name === name);
      const base = isParameter ? undefined : blaming(path, () => lookUp(name, typeArguments.length));
      if (base?.kind !== "record") throw new RequestError(`${path} names ${show(name)}, which is not a record`, path);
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
