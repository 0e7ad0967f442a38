// Between an enum's words and its numbers.

import { countBytes, countSteps } from "../base/budget.ts";
import { lazy } from "../base/cache.ts";
import { cut, Failure, fail } from "../base/issues.ts";
import { didYouMean, listChoices } from "../base/suggest.ts";
import type { EnumMember, EnumType } from "../types/type.ts";

/** An enum's value: its name, or for a number with no name, that number. */
export type EnumValue = string | number | bigint;

export interface EnumCodec {
  /** Whether text is a name, a label or an alias. */
  isWord(text: string): boolean;
  /** The number for a word or for digits, and for flags, a list of them. */
  readText(text: string): bigint | Failure;
  /** The members that make a number up; undefined if they cannot. `asFlags` combines those of any enum. */
  membersOf(number: bigint, asFlags?: boolean): EnumMember[] | undefined;
  /** Undefined for a number that has no name. */
  nameOf(number: bigint): string | undefined;
  numberOf(value: EnumValue): bigint;
  /** A number as the enum's base type holds it. */
  asBase(number: bigint): number | bigint;
  unknown(input: unknown): Failure;
}

const codecs = new WeakMap<EnumType, EnumCodec>();

export function enumCodec(type: EnumType): EnumCodec {
  if (!codecs.has(type)) codecs.set(type, createCodec(type));
  return codecs.get(type)!;
}

/** Each word, to the members that have it. */
function indexWords(
  members: readonly EnumMember[],
  wordsOf: (member: EnumMember) => readonly string[],
): Map<string, EnumMember[]> {
  const index = new Map<string, EnumMember[]>();
  for (const member of members) {
    for (const word of wordsOf(member)) {
      const holders = index.get(word) ?? [];
      if (holders.length < 2 && holders[0]?.number !== member.number) index.set(word, [...holders, member]);
    }
  }
  return index;
}

function createCodec({ name: typeName, members, isFlags, base }: EnumType): EnumCodec {
  const { bits } = base.range!;
  const otherWords = ({ label, aliases }: EnumMember): readonly string[] => (label ? [label, ...aliases] : aliases);
  const byName = indexWords(members, ({ name }) => [name]);
  const byLowerName = indexWords(members, ({ name }) => [name.toLowerCase()]);
  const byOtherWord = indexWords(members, otherWords);
  const byLowerOtherWord = indexWords(members, (member) => otherWords(member).map((word) => word.toLowerCase()));
  // Of several names for one number, the first is the one printed.
  const byNumber = new Map(members.toReversed().map((member) => [member.number, member]));
  const unsigned = (number: bigint): bigint => BigInt.asUintN(bits, number);
  const largestFirst = lazy(() =>
    [...byNumber.values()]
      .map((member) => ({ member, flags: unsigned(member.number) }))
      .filter(({ flags }) => flags !== 0n)
      .sort((a, b) => (a.flags < b.flags ? 1 : -1)),
  );
  const names = members.map(({ name }) => name);
  const expected = `; expected ${listChoices(names)}`;

  function holdersOf(word: string): EnumMember[] | undefined {
    const exact = byName.get(word);
    if (exact) return exact;
    const lower = word.toLowerCase();
    return byLowerName.get(lower) ?? byOtherWord.get(word) ?? byLowerOtherWord.get(lower);
  }

  function unknown(input: unknown): Failure {
    // A short list says more than a guess at the typo, and costs nothing for each bad row.
    const hint = typeof input === "string" && names.length > 8 ? didYouMean(input, names) : "";
    return fail("unknown-member", input, `is not a member of ${typeName}${hint || expected}`);
  }

  function readWord(word: string): bigint | Failure {
    const [member, rival] = holdersOf(word) ?? [];
    if (rival)
      return fail("ambiguous", word, `could be ${cut(member!.name)} or ${cut(rival.name)}; give the exact name`);
    return member?.number ?? (/^[+-]?\d{1,30}$/.test(word) ? BigInt(word) : unknown(word));
  }

  function readText(text: string): bigint | Failure {
    if (!isFlags || !/[,|\s]/.test(text) || holdersOf(text)) return readWord(text);
    countSteps(text.length / 4);
    // XML has spaces between flags. Only exact names count there, since a label may have spaces of its own.
    const words = text.split(/[,|]/.test(text) ? /[,|]/ : /\s+/);
    if (!/[,|]/.test(text) && !words.every((word) => byName.has(word))) return readWord(text);
    let number = 0n;
    for (const word of words) {
      const flag = readWord(word.trim());
      if (flag instanceof Failure) return flag;
      number |= flag;
    }
    return number;
  }

  function membersOf(number: bigint, asFlags = isFlags): EnumMember[] | undefined {
    const exact = byNumber.get(number);
    if (exact || !asFlags) return exact && [exact];
    if (number < base.range!.min || number > base.range!.max) return undefined;
    countSteps(members.length / 4);
    const all = unsigned(number);
    const inside = largestFirst().filter(({ flags }) => flags <= all && (all & flags) === flags);
    // As .NET does: the largest first, so that a composite stands for its parts.
    let rest = all;
    const taken: EnumMember[] = [];
    for (const { member, flags } of inside) {
      if ((rest & flags) !== flags) continue;
      rest &= ~flags;
      taken.unshift(member);
    }
    if (rest === 0n) return taken;
    // Overlapping composites can cover a number that cannot be cut into separate ones.
    const isCovered = inside.reduce((covered, { flags }) => covered | flags, 0n) === all;
    return isCovered ? inside.map(({ member }) => member).reverse() : undefined;
  }

  function nameOf(number: bigint): string | undefined {
    const parts = membersOf(number)?.map(({ name }) => name);
    if (!parts || parts.length === 1) return parts?.[0];
    countBytes(parts.reduce((length, name) => length + name.length + 2, 16));
    return parts.join(", ") || "0";
  }

  return {
    isWord: (text) => holdersOf(text) !== undefined,
    readText,
    membersOf,
    nameOf,
    numberOf: (value) => (typeof value === "string" ? (readText(value) as bigint) : BigInt(value)),
    asBase: (number) => (bits <= 32 ? Number(number) : number),
    unknown,
  };
}
