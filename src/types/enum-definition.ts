import { countBytes } from "../base/budget.ts";
import { RequestError } from "../base/errors.ts";
import { cut, show } from "../base/issues.ts";
import { anything, checkMembers, checkShape, text, texts } from "../base/shapes.ts";
import { entriesOf, isObject, JsonNumber, type PlainObject } from "../base/values.ts";
import { builtInScalars } from "../scalars/built-ins.ts";
import { type IntegerScalar, isInteger } from "../scalars/integer.ts";
import type { EnumMember, EnumType } from "./type.ts";

interface GivenEnum {
  readonly enum: unknown[] | PlainObject;
  readonly flags?: boolean;
  readonly base?: string;
}

/** A name, a label or an alias, with its places in the indexes that find it. */
const WORD_BYTES = 480;

const memberShapes = { number: anything, label: text, aliases: texts };

export function readEnum(name: string, given: GivenEnum, path: string): EnumType {
  const base = baseNamed(given.base ?? "int32", `${path}.base`);
  const isFlags = given.flags ?? false;
  const count = Array.isArray(given.enum) ? given.enum.length : Object.keys(given.enum).length;
  countBytes(count * WORD_BYTES);
  const entries = Array.isArray(given.enum)
    ? checkShape(given.enum, texts, `${path}.enum`).map((member): [string, unknown] => [member, {}])
    : entriesOf(given.enum);
  if (entries.length === 0) throw new RequestError(`${path}.enum has no members`, `${path}.enum`);

  const members = new Map<string, EnumMember>();
  let next = isFlags ? 1n : 0n;
  for (const [member, details] of entries) {
    const where = `${path}.enum.${cut(member)}`;
    const refuse = (reason: string): RequestError => new RequestError(`${where} ${reason}`, where);
    if (members.has(member)) throw refuse("is listed twice");
    if (member === "" || member !== member.trim()) throw refuse("needs a name with no space around it");
    if (isFlags && /[,|]/.test(member)) throw refuse('is a flag, so its name cannot hold "," or "|"');

    const {
      number: written,
      label,
      aliases = [],
    } = checkMembers(isObject(details) ? details : { number: details }, memberShapes, where);
    const number = written === undefined ? next : wholeNumberOf(written);
    if (number === undefined) throw refuse(`needs a whole number (as text, beyond 15 digits), not ${show(written)}`);
    if (number < base.range!.min || number > base.range!.max)
      throw refuse(`is ${number}, outside ${base.name}; set base`);
    countBytes((aliases.length + (label ? 1 : 0)) * WORD_BYTES);
    members.set(member, { name: member, number, label, aliases: [...aliases] });
    // Unnumbered members count on, as in C#; unnumbered flags take the bit above all so far.
    if (!isFlags) next = number + 1n;
    else while (next <= number) next <<= 1n;
  }
  return { kind: "enum", name, members: [...members.values()], isFlags, base };
}

function wholeNumberOf(given: unknown): bigint | undefined {
  if (typeof given === "bigint" || Number.isSafeInteger(given)) return BigInt(given as number);
  const digits = given instanceof JsonNumber ? given.text : given;
  return typeof digits === "string" && /^-?\d{1,30}$/.test(digits) ? BigInt(digits) : undefined;
}

function baseNamed(name: string, path: string): IntegerScalar {
  const bare = name.replace(/^System\./, "");
  const scalar = builtInScalars.find(([scalar, ...aliases]) => scalar.name === bare || aliases.includes(bare))?.[0];
  if (scalar && isInteger(scalar) && scalar.range) return scalar;
  throw new RequestError(`${path} must be an integer type of up to 64 bits, not ${show(name)}`, path);
}
