// Asks Castiron what the recording asked .NET, and spells both answers alike.
import { type Answer, convert, defaultOf, describe, enumOf, format, parse, RequestError } from "../../src/index.ts";
import { type Entry, isEnum, isFloat, types } from "./recording.ts";

/** An entry with both answers. Null is a refusal, and `code` is then Castiron's reason. */
export interface Outcome extends Entry {
  theirs: string | null;
  ours: string | null;
  code: string | undefined;
}

/** .NET's `byte[]` is Castiron's `bytes` wherever it is spelled in base64. */
const nameOf = (type: string) => (type === "Byte[]" ? "bytes" : type);

const floatText = (value: number) => (Object.is(value, -0) ? "-0" : String(value));

/** .NET's ISO 8601 counts days, and Castiron's stops at hours. */
function withoutDays(duration: string): string {
  const [, sign, days = 0, hours = 0, rest = ""] = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(.*)$/.exec(duration)!;
  const allHours = Number(days) * 24 + Number(hours);
  return `${sign}PT${allHours ? `${allHours}H` : ""}${rest}`;
}

/** A recorded value, as `spelled` gives Castiron's. */
export function respelled(value: Entry["result"], type: string): string | null {
  if (typeof value !== "string") return value === null ? null : String(value);
  if (isFloat(type)) return floatText(Number(value));
  return type === "TimeSpan" ? withoutDays(value) : value;
}

function spelled(value: unknown, type: string): string {
  if (typeof value === "number") return floatText(value);
  // .NET writes half of a surrogate pair to JSON as U+FFFD.
  if (!isEnum(type) || typeof value !== "string") return String(value).replace(/\p{Surrogate}/u, "\ufffd");
  const member = enumOf(value, type, { types, options: { unknownMembers: "keep" } });
  return String(member.ok && member.number);
}

export function readBack({ text, type, culture, format }: Entry): Answer {
  return parse(text, nameOf(type), {
    types,
    options: { culture, format: format ?? undefined, unknownMembers: "keep" },
  });
}

/** The options that ask for what C# does unasked. */
const castOptions = {
  checked: { rounding: "truncate" },
  unchecked: { rounding: "truncate", overflow: "wrap" },
  change: { rounding: "half-even" },
} as const;

function ask(entry: Entry): Answer {
  const { op, type, from, value, culture } = entry;
  switch (op) {
    case "print":
      return format(value, nameOf(type), {
        types,
        options: { culture, format: entry.format ?? undefined, unknownMembers: "keep" },
      });
    case "parse":
      return parse(entry.text, nameOf(type), { types, options: { culture, format: entry.format ?? undefined } });
    case "checked":
    case "unchecked":
    case "change":
      return convert(value, type, { types, from, options: { ...castOptions[op], unknownMembers: "keep" } });
    case "implicit":
      return { ok: true, value: /identity|implicit/.test(describe(type, { types, from }).value.conversion!) };
    case "assignable":
      return { ok: true, value: describe(type, { types, from }).value.assignable };
    default:
      return defaultOf(type, { types });
  }
}

export function outcomeOf(entry: Entry, question = ask): Outcome {
  const isText = entry.op === "print" || entry.op === "implicit" || entry.op === "assignable";
  const type = isText ? "String" : entry.type;
  const theirs = entry.op === "print" ? entry.text : respelled(entry.result, type);
  try {
    const answer = question(entry);
    if (!answer.ok) return { ...entry, theirs, ours: null, code: answer.issues[0]!.code };
    return { ...entry, theirs, ours: answer.value === null ? null : spelled(answer.value, type), code: undefined };
  } catch (error) {
    if (error instanceof RequestError) return { ...entry, theirs, ours: null, code: "request" };
    throw error;
  }
}
