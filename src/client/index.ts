// A typed client for a deployed or local stack. Each method takes its function's request, and gives the library's values.

import type { Answer } from "../base/issues.ts";
import type { Options } from "../base/options.ts";
import type { PlainObject } from "../base/values.ts";
import type { DefineAnswer, DefineOptions } from "../define/define.ts";
import type { Source } from "../define/draft.ts";
import type { CleanOptions } from "../files/options.ts";
import type { Reject, Report } from "../files/report.ts";
import type { BindAnswer } from "../operations/bind.ts";
import type { CastAction, CastResult } from "../operations/cast.ts";
import type { CompareAnswer } from "../operations/compare.ts";
import type { WithFallback } from "../operations/convert.ts";
import type { DefaultAction, DefaultResult } from "../operations/default.ts";
import type { Description } from "../operations/describe.ts";
import type { DispatchAnswer } from "../operations/dispatch.ts";
import type { EnumAnswer } from "../operations/enum.ts";
import type { InferAnswer } from "../operations/infer.ts";
import { operations } from "../operations/table.ts";
import type { LooseDefinitions } from "../types/definitions.ts";
import type { ValueOf } from "../types/static.ts";
import { createCaller, type Target } from "./caller.ts";
import { reviver } from "./revive.ts";

export type { Target };

interface Context {
  readonly types?: LooseDefinitions;
  readonly options?: Options;
}

interface Typed extends Context {
  readonly type: string;
}

interface Valued {
  readonly value?: unknown;
  /** Any number of values, in place of `value`. They are sent in as many calls as it takes, and keep their order. */
  readonly values?: readonly unknown[];
}

type Value<R extends Typed> = ValueOf<R["type"], R["types"]>;
type OrFallback<R extends Typed & { readonly fallback?: unknown }> = Answer<WithFallback<Value<R>, R["fallback"]>>;
type Reply<R, A> = Promise<R extends { readonly values: readonly unknown[] } ? { results: A[] } : A>;

export interface Client {
  parse<const R extends Typed & Valued & { readonly fallback?: unknown }>(request: R): Reply<R, OrFallback<R>>;
  convert<const R extends Typed & Valued & { readonly from?: string; readonly fallback?: unknown }>(
    request: R,
  ): Reply<R, OrFallback<R>>;
  format<const R extends Typed & Valued>(request: R): Reply<R, Answer<string | null>>;
  /** `values` are one column, and so must fit in one call. */
  infer(request: Context & Valued): Promise<InferAnswer>;
  enum<const R extends Typed & Valued>(
    request: R,
  ): Reply<R, EnumAnswer<R extends { readonly value: unknown } | { readonly values: unknown } ? Value<R> : string[]>>;
  default<const R extends Typed & Valued & { readonly action?: DefaultAction; readonly fields?: readonly string[] }>(
    request: R,
  ): Reply<R, Answer<DefaultResult<Value<R>, R["action"]>>>;
  get<const R extends Typed & Valued & { readonly key: string; readonly query?: string; readonly fallback?: unknown }>(
    request: R,
  ): Reply<R, OrFallback<R>>;
  bind<const R extends Typed & Valued & { readonly query?: string; readonly onto?: object }>(
    request: R,
  ): Reply<R, BindAnswer<Value<R>>>;
  compare(request: Typed & { readonly left: unknown; readonly right: unknown }): Promise<CompareAnswer>;
  cast<const R extends Typed & Valued & { readonly action: CastAction; readonly from?: string }>(
    request: R,
  ): Reply<R, Answer<CastResult<Value<R>, R["action"]>>>;
  describe(request: Typed & { readonly from?: string }): Promise<{ ok: true; value: Description }>;
  dispatch<
    const R extends Context &
      Valued & { readonly handlers: Readonly<Record<string, string>>; readonly otherwise?: string },
  >(request: R): Reply<R, DispatchAnswer>;
  define(
    request: DefineOptions & ({ readonly source: string } | { readonly files: readonly Source[] }),
  ): Promise<DefineAnswer>;
  /** `base64` may also be the bytes themselves. */
  clean(
    request: CleanOptions & ({ readonly text: string } | { readonly base64: string | Uint8Array }),
  ): Promise<{ ok: true; value: PlainObject[]; rejects: Reject[]; report: Report }>;
}

/** A wrong request throws a `RequestError`, as in the library. Throttling and passing faults are retried. */
export function createClient(target: Target = {}): Client {
  const call = createCaller(target);
  const methods = operations.map(({ name }) => [
    name,
    async (request: PlainObject): Promise<PlainObject> => {
      const answer = await call(name, request);
      const revive = reviver(name, request);
      return Array.isArray(answer.results)
        ? { results: answer.results.map((result) => revive(result)) }
        : revive(answer);
    },
  ]);
  return Object.fromEntries(methods) as Client;
}
