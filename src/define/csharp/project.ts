// All the files together: which declaration a name means, and what it is called among the definitions.

import { isBuiltIn, isReserved } from "../../types/names.ts";
import type { Warn } from "../draft.ts";
import { type Declaration, isData, type NameScope } from "./declarations.ts";
import type { TypeName } from "./syntax.ts";

export interface Project {
  readonly declarations: readonly Declaration[];
  /** A simple name, unless two types share it. */
  nameOf(declaration: Declaration): string;
  find(type: TypeName, scope: NameScope): Declaration | undefined;
  /** The name of the built-in that a name means, if it means one. */
  builtInFor(type: TypeName): string | undefined;
  /** All that it extends or implements, nearest first. */
  ancestorsOf(declaration: Declaration): Declaration[];
}

const keyOf = (name: string, arity: number): string => `${name}\`${arity}`;

export function projectOf(all: readonly Declaration[], warn: Warn): Project {
  const byFullName = new Map<string, Declaration>();
  const bySimpleName = new Map<string, Declaration[]>();
  for (const declaration of all) {
    const { fullName, name, parameters, modifiers, place } = declaration;
    const earlier = byFullName.get(keyOf(fullName, parameters.length));
    if (earlier && modifiers.includes("partial")) mergeInto(earlier, declaration);
    else if (earlier) {
      if (isData(declaration))
        warn("left-out", place, `${fullName} is declared again here, and only the first is used`);
    } else {
      const key = keyOf(name, parameters.length);
      byFullName.set(keyOf(fullName, parameters.length), declaration);
      if (!bySimpleName.get(key)?.push(declaration)) bySimpleName.set(key, [declaration]);
    }
  }

  function find(type: TypeName, scope: NameScope): Declaration | undefined {
    const [first, ...rest] = type.name.split(".");
    const name = [scope.aliases.get(first!)?.name ?? first, ...rest].join(".");
    const arity = type.arguments.length;
    const around = scope.container
      .split(".")
      .map((_, dropped, steps) => steps.slice(0, steps.length - dropped).join("."));
    for (const prefix of [...around, "", ...scope.usings]) {
      const found = byFullName.get(keyOf(prefix ? `${prefix}.${name}` : name, arity));
      if (found) return found;
    }
    if (builtInFor(type)) return undefined;
    // A global using, or a base class, can bring a name into scope too.
    const alike = bySimpleName.get(keyOf(name.slice(name.lastIndexOf(".") + 1), arity));
    const [only, rival] = alike?.filter(({ fullName }) => `.${fullName}`.endsWith(`.${name}`)) ?? [];
    return rival ? undefined : only;
  }

  function builtInFor({ name, arguments: { length } }: TypeName): string | undefined {
    const simple = name.replace(/^System\.(?:\w+\.)*/, "");
    // Our own lower-case names, such as `date`, are no types of C#'s.
    const isCSharp = /^[A-Z]|^(?:bool|s?byte|u?short|u?int|u?long|float|double|decimal|char|string|object)$/.test(
      simple,
    );
    if (!isCSharp || !isBuiltIn(simple, length)) return undefined;
    return bySimpleName.has(keyOf(simple, length)) && !isReserved(simple, length) ? `System.${simple}` : simple;
  }

  const ancestors = new Map<Declaration, Declaration[]>();
  return {
    declarations: [...byFullName.values()],
    find,
    builtInFor,
    nameOf({ name, fullName, parameters: { length } }) {
      const isTaken = isReserved(name, length);
      if (bySimpleName.get(keyOf(name, length))!.length === 1 && !isTaken) return name;
      return isTaken && fullName === name ? `Global.${name}` : fullName;
    },
    ancestorsOf(declaration) {
      if (ancestors.has(declaration)) return ancestors.get(declaration)!;
      const found = new Set([declaration]);
      for (const { bases } of found) for (const { type, scope } of bases) found.add(find(type, scope) ?? declaration);
      return ancestors.set(declaration, [...found].slice(1)).get(declaration)!;
    },
  };
}

function mergeInto(whole: Declaration, part: Declaration): void {
  whole.modifiers.push(...part.modifiers);
  whole.attributes.push(...part.attributes);
  whole.bases.push(...part.bases);
  whole.members.push(...part.members);
  for (const [index, { constraints }] of whole.parameters.entries())
    if (constraints.length === 0) constraints.push(...part.parameters[index]!.constraints);
}
