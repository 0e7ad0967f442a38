import { expect, test } from "vitest";
import { Failure } from "../../src/base/issues.ts";
import { generalReader } from "../../src/convert/compiler.ts";
import { hasShapes, learningReader } from "../../src/convert/learned/learning-reader.ts";
import { utf8Of } from "../../src/convert/learned/utf8.ts";
import { newRun } from "../../src/convert/reader.ts";
import { scopeOf } from "../../src/convert/scope.ts";
import { normalized } from "../../src/convert/settings.ts";
import { dayAt, dayNumber } from "../../src/scalars/moments/calendar.ts";
import { randomFrom } from "../fuzz/random.ts";
import { cellFrom, someCell, someColumn } from "./spellings.ts";

const { compiler, typeNamed } = scopeOf();

/** Reads the cells both ways, and gives the share of the sound ones that never reached the grammar. */
function shareLearned(name: string, options: object, cells: string[]): number {
  const [type, settings]: any[] = [typeNamed(name), normalized(options)];
  if (!type.scalar || !hasShapes(type.scalar)) return 0;
  const general = generalReader(compiler, type, settings);
  let [asked, sound] = [0, 0];
  const learning = learningReader(type.scalar, settings, (input, run) => {
    asked++;
    return general(input, run);
  });
  for (const cell of cells) {
    const [value, expected] = [learning(cell, newRun()), general(cell, newRun())];
    if (!(expected instanceof Failure)) sound++;
    if (!Object.is(value, expected) && !(value instanceof Failure && expected instanceof Failure))
      expect({ name, options, cell, value }).toEqual({ name, options, cell, value: expected });
  }
  return (cells.length - asked) / sound;
}

test("a learned shape gives what the grammar gives", () => {
  let learned = 0;
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 1200); seed++) {
    const random = randomFrom(seed);
    const column = someColumn(random);
    const spelling = random.pick([{}, {}, { decimalMark: "." }, { decimalMark: "," }, { isPortable: true }]);
    const cells = Array.from({ length: 600 }, () => someCell(random, column));
    if (shareLearned(column.type, { ...spelling, ...column.options }, cells) > 0.3) learned++;
  }
  expect(learned).toBeGreaterThan(400);
});

test.each([
  ["decimal(12,2)", { culture: "en-US" }, "($<n>,###.##)"],
  ["decimal(12,2)", { rounding: "half-even" }, "<noise>"],
  ["decimal", { culture: "de-CH" }, "CHF <n>’###.##"],
  ["float64", {}, "<double>"],
  ["float64", {}, "<noise>"],
  ["float64", {}, "#.###E+0#"],
  ["float32", {}, "1.#######"],
  ["int32", { format: "000-00-0000" }, "###-##-####"],
  ["date", { twoDigitYearMax: 2049 }, "<dd>-<MMM>-<yy>"],
  ["date", { culture: "ja-JP" }, "<yyyy>年<M>月<d>日"],
  ["date", { format: "yyyyMMdd" }, "<yyyy><MM><dd>"],
  ["datetime", { dateOrder: "mdy" }, "<M>/<d>/<yyyy> <h>:<mm>:<mm> <AM|PM>"],
  ["timestamp", {}, "<ddd>, <dd> <MMM> <yyyy> <HH>:<mm>:<mm> +0#00"],
  ["timestamp", { timeZone: "Europe/Berlin" }, "<yyyy>-<MM>-<dd> <HH>:<mm>"],
  ["timestamp", { epoch: "milliseconds" }, "1############"],
  ["datetime", { epoch: "excel" }, "4####.#####"],
  ["timestamp", {}, "<yyyy>-<MM>-<dd> <HH>:<mm>:<mm> America/Chicago"],
  ["timestamp", { timeZone: "Asia/Tokyo" }, "<ddd> <MMM> <dd> <HH>:<mm>:<mm> JST <yyyy>"],
  ["timestamp", {}, "/Date(1############)/"],
  ["timestamp", { epoch: "nanoseconds" }, "1##################"],
  ["datetime", { culture: "en-US" }, "<dd>-<MMM>-<yy> <hh>.<mm>.<mm>.###### <AM|PM>"],
  ["datetime", {}, "<yyyy>-<MM>-<dd>-<HH>.<mm>.<mm>.######"],
  ["int32", { culture: "de-DE" }, "<n>,- €"],
  ["duration", {}, "<n> days, <H>:<mm>:<mm>"],
  ["duration", {}, "<n>h<mm>m"],
  ["time", {}, "<h>:<mm> p.m."],
  ["duration", {}, "#.<HH>:<mm>:<mm>.###"],
])("%s with %j learns %s", (type, options, template) => {
  const random = randomFrom(1);
  const cells = Array.from({ length: 5000 }, () => cellFrom(random, template));
  expect(shareLearned(type, options, cells)).toBeGreaterThan(0.85);
});

test("every day of the calendar has the number that Date gives it, and comes back from it", () => {
  for (let days = -719_162; days <= 2_932_896; days++) {
    const [day, date] = [dayAt(days), new Date(days * 86_400_000)];
    const isRight =
      day.year === date.getUTCFullYear() && day.month === date.getUTCMonth() + 1 && day.day === date.getUTCDate();
    if (!isRight || dayNumber(day) !== days) expect.fail(`day ${days} is ${JSON.stringify(day)}`);
  }
});

test("a shape's bytes are UTF-8, as a file's are", () => {
  const text = "a\u007f\u0080£\u07ff\u0800€\uffff😀\u{10ffff}z";
  expect(utf8Of(text)).toEqual(new TextEncoder().encode(text));
});
