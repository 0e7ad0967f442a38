// Format strings where .NET has no answer to record, or another one. test/oracle has the rest.
import { describe, expect, test } from "vitest";
import { RequestError } from "../../src/index.ts";
import { print, read, reads } from "./support.ts";

describe("reading numbers", () => {
  reads("decimal", [
    ["1,234", "1234", { format: "N0" }],
    ["1.234,5", "1234.5", { format: "N2", culture: "de-DE" }],
    ["42 %", "0.42", { format: "P0" }],
    ["42", "!syntax", { format: "P0" }],
    ["(1,234.50)", "-1234.50", { format: "#,##0.00;(#,##0.00);nil" }],
    ["nil", "0", { format: "#,##0.00;(#,##0.00);nil" }],
    ["-12.5 kg", "-12.5", { format: "0.0 'kg'" }],
    ["12.5 lb", "!syntax", { format: "0.0 'kg'" }],
    ["1.5M", "1500000", { format: "0,,.0'M'" }],
    ["123-45-6789", "123456789", { format: "000-00-0000" }],
    ["12-345-6789", "!syntax", { format: "000-00-0000" }],
  ]);
  reads("int32", [
    ["1.5E+003", 1500, { format: "E1" }],
    ["1,000", "!syntax", { format: "D" }],
  ]);
});

describe("reading dates and times", () => {
  reads("date", [
    ["10.05.2022", "2022-05-10", { format: "dd.MM.yyyy" }],
    ["1.5.2022", "!syntax", { format: "dd.MM.yyyy" }],
    ["31.02.2022", "!syntax", { format: "dd.MM.yyyy" }],
    ["10.05.2022 x", "!syntax", { format: "dd.MM.yyyy" }],
    ["2022-05-10", "2022-05-10", { format: ["dd.MM.yyyy", "yyyy-MM-dd"] }],
    ["10.05.2022 00:00", "2022-05-10", { format: "dd.MM.yyyy HH:mm" }],
    ["10.05.2022 09:30", "!precision", { format: "dd.MM.yyyy HH:mm" }],
    ["MAY 22", "2022-05-01", { format: "MMM yy" }],
    ["May 06 2022", "!syntax", { format: "MMM MM yyyy" }],
    ["Mon 10 May 2022", "!syntax", { format: "ddd d MMM yyyy" }],
    ["10 мая 2022", "2022-05-10", { format: "d MMMM yyyy", culture: "ru-RU" }],
    ["2022-05-10", "2022-05-10", { format: "dd.MM.yyyy", strict: true }],
  ]);
  reads("time", [
    ["09:30", "09:30:00", { format: "hh:mm" }],
    ["12:30", "!ambiguous", { format: "hh:mm" }],
    ["13:30", "!syntax", { format: "hh:mm" }],
    ["12:30 AM", "00:30:00", { format: "hh:mm tt" }],
    ["09:30:15", "09:30:15", { format: "HH:mm:ss.FFF" }],
    ["03:35 午", "!syntax", { format: "hh:mm t", culture: "ja-JP" }],
  ]);
  reads("timestamp", [
    ["20240314 0930Z", "2024-03-14T09:30:00Z", { format: "yyyyMMdd HHmm'Z'" }],
    ["20240314 0930", "!ambiguous", { format: "yyyyMMdd HHmmK" }],
  ]);
  reads("duration", [
    ["-01:30", "-PT1M30S", { format: "mm:ss" }],
    ["010230", "PT26H30M", { format: "ddhhmm" }],
    ["61:30", "!syntax", { format: "mm:ss" }],
  ]);
});

test.each([
  ["decimal", "2.5", { format: "F0" }, "3"],
  ["float64", 2.5, { format: "F0" }, "2"],
  ["decimal", "2.5", { format: "F0", rounding: "half-even" }, "2"],
  ["decimal", "2.59", { format: "0.0", rounding: "floor" }, "2.5"],
  ["float64", 1.5e16, { format: "G" }, "15000000000000000"],
  ["int64", "1234567890", { format: "N0", culture: "en-IN" }, "1,23,45,67,890"],
  ["decimal", "1234.5", { format: "C", culture: "de-AT" }, "€ 1.234,50"],
  ["decimal", "1234.5", { format: "N1", culture: "de-CH" }, "1’234.5"],
  ["date", "2024-03-04", { format: "d MMMM, MMMM", culture: "ru-RU" }, "4 марта, марта"],
  ["date", "2024-03-04", { format: "MMMM", culture: "ru-RU" }, "март"],
  ["time", "09:30:00.123456789", { format: "O" }, "09:30:00.123456789"],
  ["timestamp", "2024-07-04T10:00:00Z", { timeZone: "Asia/Tokyo" }, "2024-07-04T19:00:00+09:00"],
  ["any", false, {}, "false"],
  ["any", 1.5, { culture: "de-DE" }, "1,5"],
  ["any", [1.5], { culture: "de-DE" }, "[1.5]"],
] as const)("%s %j printed with %j is %s", (type, value, options, expected) => {
  expect(print(value, type, options)).toBe(expected);
});

test.each([
  ["date", "dd.MM"],
  ["date", "yyyy'open"],
  ["time", "yyyy"],
  ["float64", "X"],
  ["decimal", "D"],
  ["int32", "dd.MM.yyyy"],
  ["guid", "Q"],
  ["duration", "yyyy"],
])("%s cannot be read by %s, and the request is refused", (type, format) => {
  expect(() => read("1", type, { format })).toThrow(RequestError);
});
