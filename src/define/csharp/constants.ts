// The values of constant expressions: defaults, enums' numbers, and the arguments of attributes.

import { getOwn, JsonNumber } from "../../base/values.ts";
import type { Declaration, Member, NameScope } from "./declarations.ts";
import type { Project } from "./project.ts";
import type { Expression } from "./syntax.ts";

/** A whole number, an enum's too, is a `bigint`. An empty list also stands for `new()`. */
export type Constant = string | boolean | null | bigint | JsonNumber | Constant[];

export interface Constants {
  /** Undefined for what only running the code would tell. */
  valueOf(expression: Expression | undefined, scope: NameScope): Constant | undefined;
  memberValue(owner: Declaration, member: Member): Constant | undefined;
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  sbyte: 8,
  byte: 8,
  short: 16,
  ushort: 16,
  int: 32,
  uint: 32,
  long: 64,
  ulong: 64,
};

const KNOWN: Readonly<Record<string, Constant>> = {
  "string.empty": "",
  "guid.empty": "00000000-0000-0000-0000-000000000000",
  "timespan.zero": "PT0S",
  "double.nan": "NaN",
  "double.positiveinfinity": "Infinity",
  "double.negativeinfinity": "-Infinity",
  "decimal.zero": 0n,
  "decimal.one": 1n,
  "decimal.maxvalue": 2n ** 96n - 1n,
  "decimal.minvalue": 1n - 2n ** 96n,
  "datetime.minvalue": "0001-01-01T00:00:00",
  "dateonly.minvalue": "0001-01-01",
};

function knownValue(written: string): Constant | undefined {
  const name = written.replace(/^System\./, "").toLowerCase();
  const [, type = "", end] = /^(\w+)\.(min|max)value$/.exec(name) ?? [];
  const bits = BigInt(getOwn(INTEGER_BITS, type) ?? /^u?int(16|32|64)$/.exec(type)?.[1] ?? 0);
  if (/^(?:system\.)?dayofweek\./.test(name)) return written.slice(written.lastIndexOf(".") + 1);
  if (bits === 0n) return /^immutable.*\.empty$/.test(name) ? [] : getOwn(KNOWN, name);
  const min = /^(?:u|byte)/.test(type) ? 0n : -(2n ** (bits - 1n));
  return end === "min" ? min : min + 2n ** bits - 1n;
}

function operate(operator: string, [a, b]: readonly (Constant | undefined)[], isUnary: boolean): Constant | undefined {
  if (typeof a === "string" && typeof b === "string" && operator === "+" && a.length + b.length < 10_000) return a + b;
  if (isUnary && a instanceof JsonNumber && operator === "-") return new JsonNumber(`-${a.text}`.replace("--", ""));
  if (typeof a === "boolean" && operator === "!") return !a;
  if (typeof a !== "bigint" || a !== BigInt.asIntN(128, a)) return undefined;
  if (isUnary) return getOwn({ "-": -a, "+": a, "~": ~a }, operator);
  if (typeof b !== "bigint") return undefined;
  // Casts are passed over, so a quotient is known only where whole and real division agree.
  if (operator === "/") return b !== 0n && a % b === 0n ? a / b : undefined;
  const shift = b & 63n;
  return getOwn(
    { "+": a + b, "-": a - b, "*": a * b, "|": a | b, "&": a & b, "^": a ^ b, "<<": a << shift, ">>": a >> shift },
    operator,
  );
}

export function constantsOf(project: Project): Constants {
  const known = new Map<Member, Constant | undefined>();
  let depth = 0;

  function memberValue(owner: Declaration, member: Member): Constant | undefined {
    if (known.has(member) || depth > 200) return known.get(member);
    // A constant that refers to itself has no value.
    known.set(member, undefined);
    depth++;
    const value = owner.kind === "enum" ? numberOf(owner, member) : evaluate(member.value, member.scope);
    depth--;
    return known.set(member, value).get(member);
  }

  function numberOf(owner: Declaration, member: Member): Constant | undefined {
    if (!member.value) return countedOn(owner, member);
    const value = evaluate(member.value, member.scope);
    return typeof value === "string" && value.length === 1 ? BigInt(value.charCodeAt(0)) : value;
  }

  function countedOn(owner: Declaration, member: Member): bigint | undefined {
    const place = owner.members.indexOf(member);
    const numbered = owner.members.findLastIndex(({ value }, index) => index < place && value !== undefined);
    const start = numbered < 0 ? -1n : memberValue(owner, owner.members[numbered]!);
    return typeof start === "bigint" ? start + BigInt(place - numbered) : undefined;
  }

  function named(name: string, scope: NameScope): Constant | undefined {
    const dot = name.lastIndexOf(".");
    const owners =
      dot >= 0
        ? [project.find({ name: name.slice(0, dot), arguments: [] }, scope)]
        : project.declarations.filter(({ fullName }) => `${scope.container}.`.startsWith(`${fullName}.`)).reverse();
    for (const owner of owners) {
      const member = owner?.members.find((each) => each.name === name.slice(dot + 1));
      const isFixed =
        member?.modifiers.includes("const") || ["static", "readonly"].every((each) => member?.modifiers.includes(each));
      if (isFixed) return memberValue(owner!, member!);
    }
    return knownValue(name);
  }

  function evaluate(expression: Expression | undefined, scope: NameScope): Constant | undefined {
    switch (expression?.kind) {
      case "literal":
        return expression.value;
      case "number":
        return /^\d+$/.test(expression.digits)
          ? BigInt(expression.digits)
          : new JsonNumber(expression.digits.replace(/^0+(?=\d)/, ""));
      case "name":
        return named(expression.name, scope);
      case "operation": {
        const operands = expression.operands.map((operand) => evaluate(operand, scope));
        return operate(expression.operator, operands, operands.length === 1);
      }
      case "new": {
        const items = expression.items.map((item) => evaluate(item, scope));
        return items.includes(undefined) ? undefined : (items as Constant[]);
      }
      default:
        return undefined;
    }
  }

  return { valueOf: evaluate, memberValue };
}

/** As JSON that loses no digit on its way through JavaScript. */
export function plainValueOf(constant: Constant): unknown {
  if (Array.isArray(constant)) return constant.map(plainValueOf);
  if (typeof constant === "bigint") return Number.isSafeInteger(Number(constant)) ? Number(constant) : String(constant);
  if (!(constant instanceof JsonNumber)) return constant;
  const isShort = String(Number(constant.text)) === constant.text && constant.text.length < 16;
  return isShort || /e/i.test(constant.text) ? Number(constant.text) : constant.text;
}
