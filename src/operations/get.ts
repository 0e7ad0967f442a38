import { type Answer, Failure, fail } from "../base/issues.ts";
import { checkShape, described, required, text } from "../base/shapes.ts";
import { keysOf, type PlainObject } from "../base/values.ts";
import { foldEntry } from "../convert/form.ts";
import { newRun } from "../convert/reader.ts";
import { looseKey } from "../convert/records/keys.ts";
import type { Scope } from "../convert/scope.ts";
import { normalized } from "../convert/settings.ts";
import { validateFormat } from "../convert/validate.ts";
import type { ValueOf } from "../types/static.ts";
import { type Context, scopeFor } from "./context.ts";
import type { WithFallback } from "./convert.ts";
import { type MapSource, mapOf, queryMember, sourceOf } from "./map-source.ts";
import { answerer, fallbackMember, typeMember, valueOperation } from "./operation.ts";

interface Request {
  readonly type: string;
  readonly key: string;
  readonly fallback?: unknown;
}

function prepare({ type: name, key, fallback }: Request, scope: Scope): (source: unknown) => Answer {
  const type = scope.typeNamed(name);
  validateFormat(type, normalized(scope.options), "options.format", "read");
  const read = scope.compiler.readerFor(type, scope.options);
  const answerWith = answerer(scope, type, fallback);
  const loose = looseKey(key);

  function valueFrom(entry: unknown): unknown {
    // With a fallback, even a nullable type tells an absent key from a null.
    if (entry === undefined && fallback !== undefined) return fail("missing", key, "is not among the keys");
    return entry instanceof Failure ? entry : read(entry, newRun());
  }

  return (source) => {
    const found = mapOf(source);
    if (found instanceof Failure) return answerWith(found);
    const entry = entryOf(found.map, key, loose);
    const value = valueFrom(entry === undefined ? foldEntry(scope, type, found.map, key) : entry);
    return answerWith(value instanceof Failure ? value.under(key) : value);
  };
}

/** A key matches as a field's does: exactly, or else ignoring case, spaces, `_` and `-`. */
function entryOf(map: PlainObject, key: string, loose: string): unknown {
  if (Object.hasOwn(map, key)) return map[key];
  const [match, rival] = keysOf(map).filter((candidate) => looseKey(candidate) === loose);
  if (rival !== undefined) return fail("duplicate", rival, "is a second key of that name");
  return match === undefined ? undefined : map[match];
}

/** One typed entry of a map or a query string. Absent, invalid and zero stay distinct. */
export function get<const Type extends string, const Types = unknown, Fallback = unknown>(
  source: MapSource,
  key: string,
  type: Type,
  context: Context<Types> & { readonly fallback?: Fallback } = {},
): Answer<WithFallback<ValueOf<Type, Types>, Fallback>> {
  return prepare(
    { type, key: checkShape(key, text, "key"), fallback: context.fallback },
    scopeFor(context),
  )(source) as Answer<never>;
}

export const getOperation = /* @__PURE__ */ valueOperation({
  name: "get",
  summary: "Read one typed entry of a map or a query string",
  members: {
    type: typeMember,
    key: required(described(text, "the entry's key")),
    query: queryMember,
    fallback: fallbackMember,
  },
  example: { request: { type: "int32[]", key: "id", query: "id=1&id=2" }, answer: { ok: true, value: [1, 2] } },
  isComplete: ({ query }) => query !== undefined,
  prepare(request, scope) {
    const answerFor = prepare(request, scope);
    return (value) => answerFor(sourceOf(value, request.query));
  },
});
