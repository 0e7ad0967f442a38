// Printing and then parsing gives the value back.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { builtInScalars } from "../../src/scalars/built-ins.ts";
import { decimalText, holds, print, read } from "./support.ts";

const pad = (value: number, width = 2) => String(value).padStart(width, "0");
const fraction = (nanos: number) => `.${pad(nanos, 9)}`.replace(/\.?0*$/, "");
const signed = (bits: bigint) => fc.bigInt(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint) => fc.bigInt(0n, 2n ** bits - 1n);

const days = fc
  .date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const minutes = fc.tuple(fc.nat(23), fc.nat(59)).map(([hour, minute]) => `${pad(hour)}:${pad(minute)}`);
const seconds = fc.tuple(minutes, fc.nat(59)).map(([clock, second]) => `${clock}:${pad(second)}`);
const nanos = fc.oneof(fc.constant(0), fc.nat(999_999_999)).map(fraction);
const offsets = fc.constantFrom("Z", "+01:00", "-00:30", "+05:45", "-12:00", "+14:00");
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const amount = (most: number, unit: string) => fc.integer({ min: 1, max: most }).map((count) => count + unit);

const values: Record<string, fc.Arbitrary<unknown>> = {
  bool: fc.boolean(),
  int8: signed(8n).map(Number),
  int16: signed(16n).map(Number),
  int32: signed(32n).map(Number),
  int64: signed(64n),
  uint8: unsigned(8n).map(Number),
  uint16: unsigned(16n).map(Number),
  uint32: unsigned(32n).map(Number),
  uint64: unsigned(64n),
  bigint: signed(300n),
  float32: fc.float().map((single) => read(single.toExponential(12), "float32")),
  float64: fc.double(),
  decimal: fc.tuple(signed(96n), fc.nat(28)).map(([units, places]) => decimalText(units, places)),
  char: fc.nat(0xffff).map((code) => String.fromCharCode(code)),
  string: fc.string({ unit: "binary" }),
  uri: fc.webUrl({ withQueryParameters: true, withFragments: true }),
  guid: fc.uuid(),
  bytes: fc.base64String({ minLength: 4 }).map((text) => Buffer.from(text, "base64").toString("base64")),
  date: days,
  time: joined(seconds, nanos),
  datetime: joined(days, "T", seconds, nanos, fc.constantFrom("", "Z")),
  timestamp: joined(days, "T", seconds, nanos, offsets),
  duration: joined(fc.constantFrom("PT", "-PT"), amount(1e8, "H"), amount(59, "M"), amount(59, ""), nanos, "S"),
};

/** A culture's own patterns stop at seconds, or for a time at minutes. */
const coarseValues = {
  time: joined(minutes, ":00"),
  datetime: joined(days, "T", seconds),
  timestamp: joined(days, "T", seconds, offsets),
};

const cultures = [
  "invariant en-US en-GB en-IN en-CA de-DE de-CH de-AT fr-FR fr-CA es-ES es-MX pt-BR it-IT nl-NL sv-SE da-DK fi-FI",
  "pl-PL cs-CZ hu-HU bg-BG ru-RU el-GR tr-TR he-IL ar-EG hi-IN vi-VN ja-JP ko-KR zh-CN zh-TW",
].flatMap((line) => line.split(" "));

function comesBack(type: string, arbitrary: fc.Arbitrary<unknown>, options: Options, runs: number): void {
  holds(
    fc.property(arbitrary, (value) => {
      const text = print(value, type, options) as string;
      expect(read(text, type, options), `${text} ${JSON.stringify(options)}`).toBe(value);
    }),
    runs,
  );
}

describe.each(builtInScalars.map(([{ name }]) => name))("%s", (type) => {
  test("with no options", () => comesBack(type, values[type]!, {}, 300));

  test("under strict, whatever else is set", () => {
    comesBack(type, values[type]!, { strict: true, culture: "de-DE", dateOrder: "dmy" }, 300);
  });

  test("in each culture", () => {
    for (const culture of cultures) comesBack(type, coarseValues[type] ?? values[type], { culture }, 15);
  });
});

test.each([
  ["int64", ["D", "N0", "C", "P0", "E20", "X", "B", "#,##0;(#,##0)", "0 'pcs'"]],
  ["bigint", ["N0", "X"]],
  ["float64", ["R", "E16"]],
  ["guid", ["N", "B", "P", "X"]],
  ["date", ["d", "D", "O", "R", "yyyyMMdd", "ddd d MMM yyyy", "MMMM/dd/yyyy g"]],
  ["time", ["O", "h:mm:ss.FFFFFFFFF tt"]],
  ["datetime", ["O"]],
  ["timestamp", ["O", "dd/MM/yyyy HH:mm:ss.fffffffff zzz"]],
  ["duration", ["c", "g", "G", "d\\.hh\\:mm\\:ss\\.fffffffff"]],
])("%s by the formats %j, in each culture", (type, formats) => {
  for (const format of formats) for (const culture of cultures) comesBack(type, values[type]!, { format, culture }, 10);
});
