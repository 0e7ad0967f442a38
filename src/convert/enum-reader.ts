import { cut, Failure, fail } from "../base/issues.ts";
import type { Settings } from "../base/options.ts";
import { JsonNumber } from "../base/values.ts";
import { bigint } from "../scalars/integer.ts";
import { trimMarks } from "../scalars/plain-text.ts";
import { type EnumType, scalarType } from "../types/type.ts";
import { enumCodec } from "./enum-codec.ts";
import { noConversion, type Reader, type Run } from "./reader.ts";
import { scalarReader } from "./scalar-reader.ts";

export function enumReader(type: EnumType, settings: Settings): Reader {
  const codec = enumCodec(type);
  const readInteger = scalarReader(scalarType(bigint), {});
  const isHex = [settings.format ?? []].flat().some((pattern) => pattern === "X" || pattern === "x");
  const readHex = isHex ? type.base.patternReader!("X", {}) : undefined;
  const { min, max } = type.base.range!;

  // Zero is every enum's default, named or not, so a value that is already typed may hold it.
  const takesZero = settings.typed || settings.strict;

  function readNumber(input: unknown, run: Run): bigint | Failure {
    if (typeof input === "string") {
      const number = (readHex ?? codec.readText)(trimMarks(input));
      return number instanceof Failure ? number : BigInt(number);
    }
    if (typeof input === "number" || typeof input === "bigint" || input instanceof JsonNumber) {
      const number = readInteger(input, run) as bigint | Failure;
      return number instanceof Failure && !Number.isInteger(input) ? codec.unknown(input) : number;
    }
    return noConversion(input, type);
  }

  function readFlags(inputs: readonly unknown[], run: Run): bigint | Failure {
    let all = 0n;
    for (const [index, input] of inputs.entries()) {
      const flag = readNumber(input, run);
      if (flag instanceof Failure) return flag.under(index);
      all |= flag;
    }
    return all;
  }

  return (input, run) => {
    const number = type.isFlags && Array.isArray(input) ? readFlags(input, run) : readNumber(input, run);
    if (number instanceof Failure) return number;
    const name = codec.nameOf(number);
    if (name !== undefined) {
      if (!settings.strict || name === input) return name;
      return fail("syntax", input, `is not written ${cut(name)}, and strict is set`);
    }
    if (settings.unknownMembers !== "keep" && !(number === 0n && takesZero)) return codec.unknown(input);
    return number < min || number > max
      ? fail("range", input, `is outside ${type.base.name}, the base of ${type.name}`)
      : codec.asBase(number);
  };
}
