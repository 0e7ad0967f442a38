// Type expressions, as Castiron, C# and the CLR write them: `List<int32?>`, `int[]`,
// System.Nullable`1[[System.Int32, mscorlib]]. Names are not looked up here.

import { countBytes } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { show } from "../base/issues.ts";
import { enforceLimit } from "../base/limits.ts";
import type { Variance } from "./type.ts";

export interface TypeExpression {
  /** `?` and `[]` are names too, each with one argument. */
  readonly name: string;
  readonly arguments: readonly TypeExpression[];
  /** The precision and scale of `decimal(p,s)`. */
  readonly size?: readonly [number, number];
  /** For an open generic, `Page<>`: how many arguments are left out. */
  readonly arity?: number;
}

export interface ParameterDeclaration {
  readonly name: string;
  readonly variance: Variance;
  readonly constraints: readonly TypeExpression[];
}

/** The key of a definition: `Order`, or `Page<out T : Entity>`. */
export interface Declaration {
  readonly name: string;
  readonly parameters: readonly ParameterDeclaration[];
}

interface Cursor {
  readonly text: string;
  at: number;
}

const NODE_BYTES = 96;

const NAME = /[^\s<>[\](),?`:&{}"\\]+/y;
const RANK = /\[\s*\]|\[(?=,+\])|(?<=\[,*),(?:(?=,+\])|\])/y;
const ASSEMBLY = /,[^[\]<>]+/y;

export function parseTypeExpression(text: string): TypeExpression {
  return parseWhole(text, (cursor) => {
    const expression = readType(cursor, 1);
    take(cursor, ASSEMBLY);
    return expression;
  });
}

export function parseDeclaration(text: string): Declaration {
  return parseWhole(text, (cursor) => {
    const name = expect(cursor, NAME, "a name");
    return { name, parameters: take(cursor, /</y) ? readList(cursor, readParameter, />/y, '">"') : [] };
  });
}

function parseWhole<T>(text: string, read: (cursor: Cursor) => T): T {
  enforceLimit("typeNameLength", text.length, "the length of a type's name");
  const cursor = { text, at: 0 };
  const result = read(cursor);
  expect(cursor, /$/y, "the end");
  return result;
}

function readParameter(cursor: Cursor): ParameterDeclaration {
  const variance = take(cursor, /(?:in|out)(?=\s+[^\s:,>])/y) as Variance;
  const name = expect(cursor, NAME, "a type parameter");
  countBytes(4 * NODE_BYTES);
  const constraints: TypeExpression[] = [];
  if (take(cursor, /:/y)) {
    do constraints.push(take(cursor, /new\s*\(\s*\)/y) ? { name: "new()", arguments: [] } : readType(cursor, 1));
    while (take(cursor, /&/y));
  }
  return { name, variance, constraints };
}

function readType(cursor: Cursor, depth: number): TypeExpression {
  enforceLimit("typeDepth", depth, "the nesting of a type");
  countBytes(NODE_BYTES);
  let type = readNamed(cursor, depth);
  for (let level = depth + 1; ; level++) {
    // `int[,]` is written as `int[][]` is.
    const suffix = take(cursor, type.name === "?" ? RANK : /\?/y) ?? take(cursor, RANK);
    if (!suffix) return type;
    enforceLimit("typeDepth", level, "the nesting of a type");
    countBytes(NODE_BYTES);
    type = { name: suffix === "?" ? "?" : "[]", arguments: [type] };
  }
}

function readNamed(cursor: Cursor, depth: number): TypeExpression {
  if (take(cursor, /\(/y)) {
    const items = readList(cursor, () => readType(cursor, depth + 1), /\)/y, '")"');
    if (items.length > 1) return { name: "System.ValueTuple", arguments: items };
    throw new RequestError(`${show(cursor.text)} is not a type: a tuple has two or more parts`);
  }
  const name = expect(cursor, NAME, "a type");
  const commas = take(cursor, /<[\s,]*>/y);
  if (commas) return { name, arguments: [], arity: commas.split(",").length };
  if (take(cursor, /</y)) return { name, arguments: readList(cursor, () => readType(cursor, depth + 1), />/y, '">"') };

  const arity = take(cursor, /`\d+/y);
  if (arity) {
    if (!take(cursor, /\[/y)) return { name, arguments: [], arity: Number(arity.slice(1)) };
    const typeArguments = readList(cursor, () => readClrArgument(cursor, depth + 1), /\]/y, '"]"');
    if (typeArguments.length === Number(arity.slice(1))) return { name, arguments: typeArguments };
    throw new RequestError(`${show(name + arity)} is followed by ${typeArguments.length} type arguments`);
  }

  const size = take(cursor, /\(\s*\d{1,3}\s*(?:,\s*\d{1,3}\s*)?\)/y)?.match(/\d+/g);
  return size ? { name, arguments: [], size: [Number(size[0]), Number(size[1] ?? 0)] } : { name, arguments: [] };
}

function readClrArgument(cursor: Cursor, depth: number): TypeExpression {
  if (!take(cursor, /\[/y)) return readType(cursor, depth);
  const type = readType(cursor, depth);
  take(cursor, ASSEMBLY);
  expect(cursor, /\]/y, '"]"');
  return type;
}

function readList<T>(cursor: Cursor, readItem: (cursor: Cursor) => T, close: RegExp, closer: string): T[] {
  const items: T[] = [];
  do items.push(readItem(cursor));
  while (take(cursor, /,/y));
  expect(cursor, close, `"," or ${closer}`);
  // An array that has grown keeps spare room.
  return items.slice();
}

function take(cursor: Cursor, token: RegExp): string | undefined {
  while (/\s/.test(cursor.text.charAt(cursor.at))) cursor.at++;
  token.lastIndex = cursor.at;
  const taken = token.exec(cursor.text)?.[0];
  cursor.at += taken?.length ?? 0;
  return taken;
}

function expect(cursor: Cursor, token: RegExp, what: string): string {
  const taken = take(cursor, token);
  if (taken !== undefined) return taken;
  throw new RequestError(`${show(cursor.text)} is not a type: expected ${what} at character ${cursor.at + 1}`);
}
