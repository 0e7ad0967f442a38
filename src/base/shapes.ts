// What requests, options, definitions and schemas may hold. One description checks a member, words the refusal,
// and gives its JSON Schema. Validation libraries drop keys such as "constructor", which here are ordinary names.
import { RequestError } from "./errors.ts";
import { cut, show } from "./issues.ts";
import { parseJson } from "./json-parse.ts";
import { didYouMean, listChoices } from "./suggest.ts";
import { getOwn, isObject, type PlainObject, RepeatedKey } from "./values.ts";

export type JsonSchema = { [keyword: string]: unknown };

export interface Shape<T = unknown> {
  /** Finishes the sentence "… must be". */
  readonly expected: string;
  readonly schema: JsonSchema;
  readonly choices?: readonly string[];
  readonly isRequired?: boolean;
  accepts(value: unknown): value is T;
}

export type Shapes = Readonly<Record<string, Shape>>;

type Held<S> = S extends Shape<infer T> ? T : never;

/** The object that a set of shapes describes. */
export type Members<S extends Shapes> = {
  [K in keyof S as S[K] extends { isRequired: true } ? K : never]: Held<S[K]>;
} & { [K in keyof S as S[K] extends { isRequired: true } ? never : K]?: Held<S[K]> };

export function shape<T>(expected: string, schema: JsonSchema, test: (value: unknown) => boolean): Shape<T> {
  return { expected, schema, accepts: (value): value is T => test(value) };
}

const isText = (value: unknown): boolean => typeof value === "string";

export const anything = shape<unknown>("a value", {}, () => true);
export const text = shape<string>("text", { type: "string" }, isText);
export const flag = shape<boolean>("true or false", { type: "boolean" }, (value) => typeof value === "boolean");
export const object = shape<PlainObject>("an object", { type: "object" }, isObject);
export const list = shape<unknown[]>("a list", { type: "array" }, Array.isArray);
export const callable = shape<(value: unknown) => unknown>("a function", {}, (value) => typeof value === "function");
export const texts = shape<string[]>(
  "a list of text",
  { type: "array", items: text.schema },
  (value) => Array.isArray(value) && Array.from(value).every(isText),
);

export function wholeNumber(minimum: number, maximum: number): Shape<number> {
  return shape(
    `a whole number from ${minimum} to ${maximum}`,
    { type: "integer", minimum, maximum },
    (value) => typeof value === "number" && Number.isInteger(value) && value >= minimum && value <= maximum,
  );
}

export function wholeNumbers(minimum: number, maximum: number): Shape<readonly number[]> {
  const item = wholeNumber(minimum, maximum);
  return shape(
    `a list of whole numbers from ${minimum} to ${maximum}`,
    { type: "array", items: item.schema, minItems: 1 },
    (value) => Array.isArray(value) && value.length > 0 && Array.from(value).every(item.accepts),
  );
}

export function oneOf<const T extends string>(choices: readonly T[]): Shape<T> {
  const schema = { type: "string", enum: choices };
  return { ...shape<T>(listChoices(choices), schema, (value) => choices.includes(value as T)), choices };
}

export function either<A, B>(first: Shape<A>, second: Shape<B>): Shape<A | B> {
  return shape(
    `${first.expected} or ${second.expected}`,
    { anyOf: [first.schema, second.schema] },
    (value) => first.accepts(value) || second.accepts(value),
  );
}

export function required<T>(member: Shape<T>): Shape<T> & { isRequired: true } {
  return { ...member, isRequired: true };
}

export function described<S extends Shape>(member: S, description: string): S {
  return { ...member, schema: { ...member.schema, description } };
}

export function schemaOfMembers(shapes: Shapes): JsonSchema {
  const entries = Object.entries(shapes);
  return {
    type: "object",
    properties: Object.fromEntries(entries.map(([name, member]) => [name, member.schema])),
    required: entries.filter(([, member]) => member.isRequired).map(([name]) => name),
    additionalProperties: false,
  };
}

export function checkShape<T>(value: unknown, expected: Shape<T>, path: string): T {
  if (value instanceof RepeatedKey) throw new RequestError(`${path} is given more than once`, path);
  if (expected.accepts(value)) return value;
  const hint = typeof value === "string" ? didYouMean(value, expected.choices ?? []) : "";
  throw new RequestError(`${path} must be ${expected.expected}, not ${show(value)}${hint}`, path);
}

/** A copy of the object's members, or a `RequestError` that names the one at fault. `path` is "" for a request. */
export function checkMembers<S extends Shapes>(value: unknown, shapes: S, path: string): Members<S> {
  const pathOf = (name: string): string => (path ? `${path}.${cut(name)}` : cut(name));
  const members: PlainObject = {};
  for (const [name, given] of Object.entries(checkShape(value, object, path || "the request"))) {
    if (given === undefined) continue;
    const member = getOwn(shapes, name);
    if (!member) {
      const known = Object.keys(shapes);
      const hint = didYouMean(name, known) || `; expected ${listChoices(known, 16)}`;
      throw new RequestError(`${pathOf(name)} is not known${hint}`, pathOf(name));
    }
    members[name] = checkShape(given, member, pathOf(name));
  }
  for (const [name, member] of Object.entries(shapes)) {
    if (member.isRequired && members[name] === undefined) {
      throw new RequestError(`${pathOf(name)} is required`, pathOf(name));
    }
  }
  return members as Members<S>;
}

/** What a flag or a query parameter, given once or more, stands for. Text that fits no reading is left for the check. */
export function fromTexts(member: Shape, given: readonly string[]): unknown {
  const [first = ""] = given;
  const words = new Map<string, unknown>([
    ["", true],
    ["true", true],
    ["false", false],
    ["none", null],
    ["null", null],
    ["tab", "\t"],
    ["\\t", "\t"],
  ]);
  const numbers = /^\d+(?:,\d+)*$/.test(given.join()) ? given.join().split(",").map(Number) : undefined;
  const single = [
    first,
    /^\d+$/.test(first) ? Number(first) : first.startsWith("{") ? parseJson(first) : words.get(first),
  ];
  const readings = [...(given.length > 1 ? [] : single), given, numbers];
  const place = readings.findIndex((reading) => member.accepts(reading));
  return place < 0 ? readings[0] : readings[place];
}

export function matching(expected: string, form: RegExp): Shape<string> {
  return shape<string>(expected, text.schema, (value) => typeof value === "string" && form.test(value));
}
