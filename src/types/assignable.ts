// Whether a value of one type already is a value of another, as .NET's IsAssignableFrom says. Nothing is converted.
import { enforceLimit, limits } from "../base/limits.ts";
import { collectionOf, interfacesOf } from "./collections.ts";
import { type Closed, isCollection, isReference, type Type, withoutNull } from "./type.ts";

interface Search {
  steps: number;
}

export function isAssignable(from: Type, to: Type): boolean {
  return assignable(from, to, 0, { steps: 0 });
}

/** What a type extends or implements, nearest first. */
export function basesOf(type: Type): readonly (Type & Closed)[] {
  if (type.kind === "record") return type.ancestors();
  if (type.kind === "wrapper" && type.isSubtype) return [type.inner() as Type & Closed, ...basesOf(type.inner())];
  return isCollection(type) ? interfacesOf(type) : [];
}

function assignable(from: Type, to: Type, depth: number, search: Search): boolean {
  if (from.name === to.name || to.kind === "any") return true;
  // Contravariance can lead a question back to itself, and the CLR then answers no.
  if (depth > 2 * limits.typeDepth) return false;
  enforceLimit("genericInstantiations", ++search.steps, "the number of generic types to compare");
  if (to.kind === "nullable") return assignable(withoutNull(from), to.inner, depth, search);
  if (from.kind === "parameter") return from.bounds().some((bound) => assignable(bound, to, depth + 1, search));
  if (!("generic" in from) || !("generic" in to)) return false;
  // A caller's record may have the name of an interface that a collection implements.
  const isLikeTarget = (type: Type & Closed): boolean =>
    type.generic === to.generic && type.kind === to.kind && type.arguments.length === to.arguments.length;
  if (to.isOpen) return [from, ...basesOf(from)].some(isLikeTarget);
  if (from.isOpen && isLikeTarget(from)) return false;

  // An array of a derived type is also an array of its base, and so implements that array's interfaces.
  const source =
    from.generic === "[]" && isCollection(to) && varies(from.arguments[0]!, to.element, depth, search)
      ? collectionOf("[]", [to.element])
      : from;
  return [source, ...basesOf(source)].some(
    (candidate) =>
      isLikeTarget(candidate) &&
      candidate.arguments.every((argument, index) => {
        const [wanted, variance] = [to.arguments[index]!, to.variances[index]];
        if (variance === undefined || to.generic === "[]") return argument.name === wanted.name;
        return variance === "out" ? varies(argument, wanted, depth, search) : varies(wanted, argument, depth, search);
      }),
  );
}

/** Variance holds only for reference types: a `List<int32>` is no `IEnumerable<any>`. */
function varies(from: Type, to: Type, depth: number, search: Search): boolean {
  return from.name === to.name || (isReference(from) && assignable(from, to, depth + 1, search));
}
