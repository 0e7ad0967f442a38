import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decimalText, holds, messageFor, print, read, reads, refuses } from "./support.ts";

describe("date", () => {
  const spellings = [
    ["2024-03-14", "2024-3-14", "2024/03/14", "20240314", "14.03.2024", "3/14/2024", "2024-03-14 00:00:00Z"],
    ["14 Mar 2024", "14-MAR-2024", "14MAR2024", "Mar. 14, 2024", "Thursday, 14th of March 2024", "2024年3月14日"],
  ];
  reads(
    "date",
    spellings.flat().map((text) => [text, "2024-03-14"]),
  );
  refuses("date", "syntax", ["2023-02-29", "1900-02-29", "2024-04-31", "2024-13-01", "0000-01-01", "10000-01-01"]);
  refuses("date", "syntax", [
    "Room 4",
    "March 2024",
    "14 March",
    "14/3-2024",
    "1.2.3",
    "09:30",
    "Friday, 14 March 2024",
  ]);
  refuses("date", "syntax", ["14 Mar -2024", "--14 Mar 2024", "14 Mar 2024-", "14 dd Mar 2024", "08//01/2019"]);
  refuses("date", "ambiguous", ["03/04/2021", "3/27/18", "14 Mar 24", "21-06-25", "45000"]);
  refuses("date", "precision", ["2024-03-14T09:30:00", "2024-03-14T00:00:00+01:00"]);
  refuses("date", "syntax", ["2024-3-14", "20240314"], { strict: true });
  reads("date", [
    ["2000-02-29", "2000-02-29"],
    ["04/04/2021", "2021-04-04"],
    ["03/04/2021", "2021-04-03", { dateOrder: "dmy", culture: "en-US" }],
    ["25/06/2021", "!syntax", { dateOrder: "mdy" }],
    ["3/27/49", "2049-03-27", { culture: "en-US" }],
    ["3/27/50", "1950-03-27", { culture: "en-US" }],
    ["3/27/50", "2050-03-27", { twoDigitYearMax: 2099 }],
    ["2024-03-14T23:00:00", "2024-03-14", { rounding: "truncate" }],
    ["2024-03-14T12:00:00", "2024-03-15", { rounding: "half-up" }],
    ["9999-12-31T00:00:01", "!range", { rounding: "ceiling" }],
  ]);

  test("two readings are both named, with the way out", () => {
    expect(messageFor("03/04/2021", "date")).toBe('"03/04/2021" could be 3 April or 4 March; set dateOrder or culture');
  });

  test("takes just the days that the calendar has", () => {
    holds(
      fc.property(fc.integer({ min: 1000, max: 9999 }), fc.nat(13), fc.nat(32), (year, month, day) => {
        const made = new Date(Date.UTC(year, month - 1, day));
        const isReal = made.getUTCMonth() === month - 1 && made.getUTCDate() === day;
        expect(read(`${year}-${month}-${day}`, "date")).toBe(isReal ? made.toISOString().slice(0, 10) : "!syntax");
      }),
      2000,
    );
  });
});

describe("a culture's dates", () => {
  const spellings = [
    ["en-US", "03/04/2024"],
    ["en-GB", "04/03/2024"],
    ["de-DE", "4. März 2024"],
    ["de-DE", "04. Mrz 24"],
    ["de-DE", "2024-03-04"],
    ["fr-FR", "lundi 4 mars 2024"],
    ["es-ES", "4 de marzo de 2024"],
    ["pt-BR", "segunda-feira, 4 de março de 2024"],
    ["ru-RU", "4 марта 2024 г."],
    ["sv-SE", "24-03-04"],
    ["ja-JP", "2024年3月4日月曜日"],
    ["vi-VN", "Thứ Hai, 4 tháng 3, 2024"],
    ["ar-EG", "٤\u200f/٣\u200f/٢٠٢٤"],
    ["th-TH", "2024-03-04"],
    ["th-TH-u-ca-gregory", "4/3/2024"],
  ];
  reads(
    "date",
    spellings.map(([culture, text]) => [text!, "2024-03-04", { culture }]),
  );
  reads("date", [
    ["4/3/2567", "!ambiguous", { culture: "th-TH" }],
    ["1402/12/14", "!ambiguous", { culture: "fa-IR" }],
    ["23/08/1445", "!ambiguous", { culture: "ar-SA" }],
  ]);
  reads("time", [
    ["9.30.15", "09:30:15", { culture: "fi-FI" }],
    ["22 h 26", "22:26:00", { culture: "fr-CA" }],
    ["午後3:00", "15:00:00", { culture: "ja-JP" }],
  ]);
});

describe("time", () => {
  reads("time", [
    ["9:30", "09:30:00"],
    ["9:30 PM", "21:30:00"],
    ["9\u202fp.m.", "21:00:00"],
    ["12am", "00:00:00"],
    ["12:00 PM", "12:00:00"],
    ["01:01:01,1100", "01:01:01.11"],
    ["01:01:01.1234567890", "01:01:01.123456789"],
    ["01:01:01.9999999999", "01:01:02", { rounding: "half-even" }],
    ["23:59:59.9999999999", "!range", { rounding: "ceiling" }],
  ]);
  refuses("time", "syntax", ["24:00", "9:60", "9:30:61", "23:59:60", "13:00 PM", "9:5", "noon", "2024-03-14"]);
  refuses("time", "precision", ["08:30:06Z", "08:30:06-08:00", "2024-03-14 09:30", "01:01:01.0000000001"]);
});

describe("datetime and timestamp", () => {
  reads("datetime", [
    ["2008-11-20 16:33:21", "2008-11-20T16:33:21"],
    ["2008-11-20", "2008-11-20T00:00:00"],
    ["March 14, 2024 at 9:30 a.m.", "2024-03-14T09:30:00"],
    ["Thu Mar  7 09:30:00 2024", "2024-03-07T09:30:00"],
    ["2024-01-01T00:30:00+01:00", "2023-12-31T23:30:00Z"],
    ["0001-01-01T00:00:00+01:00", "!range"],
  ]);
  const spellings = [
    "2024-03-14 09:30+01:00",
    "2024-03-14t09:30:00.000+01",
    "20240314T093000+0100",
    "20240314T0930+0100",
    "Thu, 14 Mar 2024 09:30:00 +0100",
    "14/Mar/2024:09:30:00 +0100",
    "Thu Mar 14 09:30:00 +0100 2024",
    "Thu Mar 14 2024 09:30:00 GMT+0100 (Central European Standard Time)",
  ];
  reads(
    "timestamp",
    spellings.map((text) => [text, "2024-03-14T09:30:00+01:00"]),
  );
  reads("timestamp", [
    ["2021-03-04T10:00:00.500-00:00", "2021-03-04T10:00:00.5Z"],
    ["2021-03-04T10:00:00", "!ambiguous"],
    ["9999-12-31T23:00:00-05:00", "!range"],
  ]);
  const clocks = ["24:00:01Z", "23:59:60Z", "09:30:00+24:00", "09:30:00+01:60", "09:30:00.Z", "09:30:00 XYZ"];
  refuses(
    "timestamp",
    "syntax",
    clocks.map((clock) => `2016-12-31T${clock}`),
  );
});

describe("time zones", () => {
  const cases = [
    ["Europe/Berlin", "2021-07-04 10:00", "2021-07-04T10:00:00+02:00"],
    ["Europe/Berlin", "2021-07-04 10:00Z", "2021-07-04T10:00:00Z"],
    ["Europe/Berlin", "2021-03-28 02:30", "!range"],
    ["Europe/Berlin", "2021-10-31 02:30", "!ambiguous"],
    ["Australia/Lord_Howe", "2024-04-07 01:45", "!ambiguous"],
    ["Pacific/Apia", "2011-12-30 12:00", "!range"],
    ["Africa/Monrovia", "1960-01-01", "1960-01-01T00:44:30Z"],
    ["+05:30", "2024-01-01", "2024-01-01T00:00:00+05:30"],
  ];
  reads(
    "timestamp",
    cases.map(([timeZone, text, expected]) => [text!, expected, { timeZone }]),
  );

  test("an instant printed on a zone's clocks reads back as itself, or is one of a repeated hour", () => {
    const zones = fc.constantFrom("Europe/Berlin", "America/Sao_Paulo", "Asia/Kathmandu", "Australia/Lord_Howe");
    holds(
      fc.property(fc.nat(2e9), zones, (seconds, timeZone) => {
        const clock = print(new Date(seconds * 1000).toISOString(), "timestamp", { timeZone, format: "s" });
        const back = read(clock as string, "timestamp", { timeZone }) as string;
        fc.pre(back !== "!ambiguous");
        expect(Date.parse(back)).toBe(seconds * 1000);
      }),
    );
  });
});

describe("epochs", () => {
  reads("timestamp", [
    ["1700000000.5", "2023-11-14T22:13:20.5Z", { epoch: "seconds" }],
    ["20240314", "1970-08-23T06:18:34Z", { epoch: "seconds" }],
    ["2024-03-14T00:00Z", "2024-03-14T00:00:00Z", { epoch: "seconds" }],
    ["1700000000000", "!range", { epoch: "seconds" }],
    ["0.0000000001", "!precision", { epoch: "seconds" }],
    ["45000", "!ambiguous", { epoch: "excel" }],
  ]);
  const serials = [
    ["0", "!range"],
    ["0.5", "!range"],
    ["1", "1900-01-01T00:00:00"],
    ["59", "1900-02-28T00:00:00"],
    ["60", "!syntax"],
    ["61", "1900-03-01T00:00:00"],
    ["45000.3958333333", "2023-03-15T09:30:00"],
    ["2958466", "!range"],
  ];
  reads(
    "datetime",
    serials.map(([text, expected]) => [text!, expected, { epoch: "excel" }]),
  );
  reads("time", [
    ["0.75", "18:00:00", { epoch: "excel" }],
    ["1.75", "!range", { epoch: "excel" }],
  ]);

  test("seconds agree with Date, before 1970 too", () => {
    holds(
      fc.property(fc.bigInt(-62_135_596_800_000n, 253_402_300_799_999n), (millis) => {
        const value = read(decimalText(millis, 3), "timestamp", { epoch: "seconds" });
        expect(Date.parse(value as string)).toBe(Number(millis));
      }),
    );
  });
});
