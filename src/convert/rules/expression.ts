// The expressions of `compute`, `coerce` and `check`. jsep gives the syntax tree; it is compiled to closures here,
// and never run as JavaScript.
import jsep from "jsep";
import { countBytes, countSteps } from "../../base/budget.ts";
import { RequestError } from "../../base/errors.ts";
import { show } from "../../base/issues.ts";
import { enforceLimit } from "../../base/limits.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { PlainObject } from "../../base/values.ts";
import { numeralOf } from "../../scalars/numbers/numeral.ts";
import { collectionOf } from "../../types/collections.ts";
import { nullableOf, type Type, underlying } from "../../types/type.ts";
import type { Compiler } from "../reader.ts";
import { exactOf } from "./exact.ts";
import { call } from "./functions.ts";
import { constant, derived, type Operand, operandOf } from "./operand.ts";
import { binary, conditional, unary } from "./operators.ts";

/** The names that an expression may use, each with its place among the values. */
export interface Names {
  find(name: string): { readonly index: number; readonly type: Type } | undefined;
  all(): Iterable<string>;
}

export interface Expression extends Operand {
  readonly source: string;
  /** The places of the values it uses. */
  readonly uses: readonly number[];
  /** Its result may hold some of a value, and is not only chosen among its own literals. */
  readonly carriesInput: boolean;
}

type Node = jsep.CoreExpression;

const NODE_BYTES = 400;

const ESCAPES: Partial<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' };

export function compileExpression(compiler: Compiler, source: string, names: Names): Expression {
  enforceLimit("expressionLength", source.length, "the length of an expression");
  countSteps(source.length);
  const uses = new Set<number>();
  let nodeCount = 0;

  function variable(name: string): Operand {
    const found = names.find(name);
    if (!found) throw new RequestError(`there is no field ${show(name)}${didYouMean(name, names.all())}`);
    uses.add(found.index);
    return { ...operandOf(found.type, (values) => values[found.index]), term: { index: found.index } };
  }

  function compile(given: jsep.Expression, depth: number): Operand {
    enforceLimit("expressionDepth", depth, "the nesting of an expression");
    countBytes(NODE_BYTES);
    nodeCount++;
    const node = given as Node;
    const part = (child: jsep.Expression): Operand => compile(child, depth + 1);
    switch (node.type) {
      case "Literal":
        return literal(node);
      case "Identifier":
        return variable(node.name);
      case "UnaryExpression":
        return unary(node.operator, part(node.argument));
      case "BinaryExpression":
        return binary(compiler, node.operator, part(node.left), part(node.right));
      case "ConditionalExpression":
        return conditional(compiler, part(node.test), [part(node.consequent), part(node.alternate)]);
      case "CallExpression":
        return call(
          compiler,
          String(node.callee.type === "Identifier" ? node.callee.name : ""),
          node.arguments.map(part),
        );
      case "MemberExpression": {
        const name = node.computed ? part(node.property).literal : String(node.property.name);
        if (name === undefined) throw new RequestError("only a field's name, in quotes, can stand in [ ]");
        return node.object.type === "ThisExpression" ? variable(name) : member(part(node.object), name);
      }
      default:
        throw new RequestError(`${show(source)} is not one expression`);
    }
  }

  const tree = parse(source);
  const root = compile(tree, 1);
  const evaluate: Operand["evaluate"] = (values) => {
    countSteps(nodeCount);
    return root.evaluate(values);
  };
  return { ...root, evaluate, source, uses: [...uses], carriesInput: carriesInput(tree as Node) };
}

function carriesInput(node: Node): boolean {
  if (node.type !== "ConditionalExpression") return node.type !== "Literal";
  return carriesInput(node.consequent as Node) || carriesInput(node.alternate as Node);
}

function parse(source: string): jsep.Expression {
  try {
    return jsep(source);
  } catch (error) {
    // The stack runs out only far past the limit.
    if (error instanceof RangeError) enforceLimit("expressionDepth", source.length, "the nesting of an expression");
    throw new RequestError(`${show(source)} is not an expression: ${(error as Error).message}`);
  }
}

function literal({ value, raw }: jsep.Literal): Operand {
  if (typeof value === "string") {
    // An unknown escape keeps its backslash, so that '\d' in a pattern means what it seems to.
    const text = raw.slice(1, -1).replace(/\\(.)/gs, (sequence, letter: string) => ESCAPES[letter] ?? sequence);
    return { ...constant("text", text), literal: text };
  }
  if (typeof value !== "number") return constant(value === null ? "null" : "bool", value);
  if (!/\d/.test(raw.split(/e/i)[0]!)) throw new RequestError(`${show(raw)} is not a number`);
  const numeral = numeralOf(raw);
  enforceLimit(
    "numberDigits",
    Math.max(numeral.digits.length, Math.abs(numeral.scale)),
    "the number of digits in a number",
  );
  return constant("number", exactOf(numeral));
}

/** Of a list of records, it is the list of that field of each. */
function member(whole: Operand, name: string): Operand {
  const { sort } = whole;
  const isList = typeof sort !== "string" && (sort.kind === "list" || sort.kind === "set");
  const record = isList ? underlying(sort.element) : sort;
  const fields = typeof record !== "string" && record.kind === "record" ? record.fields() : [];
  countSteps(fields.length / 8);
  const field = fields.find((candidate) => candidate.name === name && !candidate.isOmitted);
  if (!field) throw new RequestError(`there is no field ${show(name)} there`);
  if (!isList) return operandOf(field.type, derived(sort, [whole], (value) => (value as PlainObject)[name]).evaluate);
  return derived(collectionOf("List", [nullableOf(field.type)]), [whole], (items) => {
    countSteps((items as unknown[]).length);
    return (items as (PlainObject | null)[]).map((item) => item?.[name] ?? null);
  });
}
