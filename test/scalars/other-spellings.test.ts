import { describe, expect, test } from "vitest";
import { bind, convert, format, get, infer, parse, RequestError } from "../../src/index.ts";
import { cleaned, repeated, schemaOf } from "../files/cleaned.ts";
import { messageFor, outcome, reads, refuses } from "./support.ts";

const german = { culture: "de-DE" };

describe("money", () => {
  reads("decimal", [
    ["24,- €", "24"],
    ["25.-", "25"],
    ["Fr. 1'250.–", "1250", { culture: "de-CH" }],
    ["1.234,--", "1234", german],
    ["-24,- €", "-24", german],
    ["24,00-", "-24.00", german],
    [" $-   ", "0"],
    ["-   €", "0", german],
    ["£6,755", "6755"],
    ["6,755 USD", "6755"],
    ["$1,234.50 CAD", "1234.50"],
    ["12,50 zł", "12.50", { culture: "pl" }],
    ["2 350,00 руб.", "2350.00", { culture: "ru-RU" }],
    ["Rs.50", "50", { culture: "en-IN" }],
    ["1,200円", "1200", { culture: "ja-JP" }],
    ["12,50 euros", "12.50", { culture: "fr-FR" }],
    ["89.50 CHF", "89.50", { culture: "fr-CH" }],
  ]);
  refuses("decimal", "ambiguous", ["1,859 €", "€ 1,859", "KWD 6,755"]);
  refuses("decimal", "syntax", ["ABC 12.50", "€12 USD", "12 zł", "$--"]);
  refuses("decimal", "syntax", ["12k"], { culture: "bem-ZM" });

  test.each([
    [["$1.50", "2.50 €"], ["currencies"]],
    [["USD 1", "CAD 2"], ["currencies"]],
    [["$1.50", "2.50 USD", "3"], []],
  ])("a column with %j gets the warnings %j, however late the second comes", async ([first, ...others], codes) => {
    const text = `id,sum\n${repeated(3000, (id) => `${id},${first}`)}${others.map((cell) => `1,${cell}\n`).join("")}`;
    const request = { schema: schemaOf({ id: "int32", sum: "decimal" }), file: { totals: "keep" } };
    expect((await cleaned(text, request)).warnings).toEqual(codes);
  });
});

describe("characters", () => {
  reads("int32", [
    ["４７", 47],
    ["－１２", -12],
    ["१२३", 123],
    ["\u202a42\u202c", 42],
    ["-\ufeff37", -37],
    ["N/A\u200b", "!missing"],
  ]);
  reads("decimal", [
    ["١٬٢٣٤٫٥", "1234.5"],
    ["١٫٢٣٤", "1.234", german],
  ]);
  reads("date", [
    ["２０２４年３月１４日", "2024-03-14"],
    ["2024-03-14\u200b", "2024-03-14"],
  ]);
  reads("string", [["a\u200b", "a\u200b"]]);
  refuses("int32", "syntax", ["\u200b1"], { strict: true });

  test("one that cannot be seen is shown where it is refused", () => {
    expect(messageFor("1\u202e23", "int32")).toBe('"1\\u202e23" is not a number');
    expect(messageFor("a\u00a0b", "bool")).toContain('"a\\u00a0b"');
  });
});

describe("zones", () => {
  const chicago = { timeZone: "America/Chicago" };
  reads("timestamp", [
    ["2024-01-16 08:15 CST", "2024-01-16T08:15:00-06:00", chicago],
    ["2024-01-16 08:15 CST", "2024-01-16T08:15:00+08:00", { timeZone: "Asia/Shanghai" }],
    ["2024-11-03 01:30 CDT", "2024-11-03T01:30:00-05:00", chicago],
    ["2024-11-03 01:30 CST", "2024-11-03T01:30:00-06:00", chicago],
    ["2024-07-03 01:30 CT", "2024-07-03T01:30:00-05:00", chicago],
    ["2024-01-16 08:15 Asia/Tokyo", "2024-01-16T08:15:00+09:00", chicago],
    ["2024-11-03 01:30 US/Central CST", "2024-11-03T01:30:00-06:00"],
    ["2024-01-16T08:15Z[Europe/Paris]", "2024-01-16T09:15:00+01:00"],
    ["08:15:00 UTC Tue Jan 16 2024", "2024-01-16T08:15:00Z"],
  ]);
  refuses("timestamp", "ambiguous", ["2024-01-16 08:15 CET", "2024-11-03 01:30 America/Chicago"]);
  refuses("timestamp", "ambiguous", ["2024-01-16 08:15 PST", "2024-07-16 08:15 CST", "2024-11-03 01:30 CT"], chicago);
  refuses("timestamp", "ambiguous", ["2024-01-16 08:15 PST"], { timeZone: "Asia/Shanghai" });
  refuses("timestamp", "ambiguous", ["2024-07-16 08:15 IST"], { timeZone: "Europe/Berlin" });
  refuses("timestamp", "range", ["2024-01-16T08:15+01:00[America/Chicago]", "2024-01-16 08:15 +0100 PST"]);
  refuses("timestamp", "syntax", ["2024-01-16 08:15 Mars/Olympus", "2024-01-16 CST", "2024-01-16 08:15 soon"], chicago);
  refuses("time", "precision", ["08:15 CST", "08:15 Asia/Tokyo"]);

  test("inference says what would settle an abbreviation", () => {
    expect(infer(["2024-01-16 08:15 CST"])).toMatchObject({ type: "string", warnings: [{ code: "ambiguous" }] });
  });
});

describe("dates and times", () => {
  reads("date", [
    ["2020-366", "2020-12-31"],
    ["2020W537", "2021-01-03"],
    ["2019-W01-1", "2018-12-31"],
    ["2023-08-19Z", "2023-08-19"],
  ]);
  refuses("date", "syntax", ["2023-366", "2023-000", "2023-W53-1", "2023-W33-8", "2023-W33"]);
  reads("datetime", [
    ["2023-12-31T24:00:00", "2024-01-01T00:00:00"],
    ["20230819_164503", "2023-08-19T16:45:03"],
    ["202308191645", "2023-08-19T16:45:00"],
    ["4:45 PM - 19 Aug 2023", "2023-08-19T16:45:00"],
    ["4:45 PM Oct 19, 2023", "2023-10-19T16:45:00"],
    ["16:45 Sat 19 Aug 2023", "2023-08-19T16:45:00"],
    ["19.08.2023 16:45 Uhr", "2023-08-19T16:45:00"],
    ["\\/Date(-1)\\/", "1969-12-31T23:59:59.999Z"],
    ["17/04/1983 06:54:37", "1983-04-17T06:54:37", { culture: "fr-CM" }],
    ["1692463503123456789", "2023-08-19T16:45:03.123456789Z", { epoch: "nanoseconds" }],
    ["20230819164503", "1970-08-23T03:40:19.164503Z", { epoch: "microseconds" }],
  ]);
  refuses("datetime", "ambiguous", ["8/19/2023, 24:00:00", "1692463503000"]);
  reads("time", [
    ["164503", "16:45:03"],
    ["T1645", "16:45:00"],
    ["오후 3:04", "15:04:00", { culture: "ko-KR" }],
    ["36000000000", "01:00:00", { epoch: "ticks" }],
  ]);
  reads("timestamp", [["638280603030000000", "2023-08-19T16:45:03Z", { epoch: "ticks" }]]);

  test("a count that has been through a double is refused", () => {
    expect(outcome(convert(1692463503123456800, "timestamp", { options: { epoch: "nanoseconds" } }))).toBe(
      "!precision",
    );
  });

  test.each([
    ["yyyy-mm-dd", "yyyy-MM-dd"],
    ["dd/mm/yyyy hh:mm", "dd/MM/yyyy hh:mm"],
    ["YYYY-mm-DD HH:MM:SS", "yyyy-MM-dd HH:mm:ss"],
    ["yyyymmdd", "yyyyMMdd"],
    ["YYYY-MM-DD", "yyyy-MM-dd"],
  ])("the format %s is a bad request, which says to write %s", (pattern, right) => {
    expect(() => parse("2023-08-19", "datetime", { options: { format: pattern } })).toThrow(`write "${right}"`);
  });

  test("such a format is refused on a whole record and for printing too, but a duration has days and minutes", () => {
    const types = { Row: { fields: { day: "datetime" } } };
    expect(() => convert({}, "Row", { types, options: { format: "yyyy-mm-dd" } })).toThrow(RequestError);
    expect(() => format("16:45", "time", { options: { format: "HH:MM" } })).toThrow('"HH:mm"');
    expect(outcome(parse("2 05", "duration", { options: { format: "d' 'mm" } }))).toBe("PT48H5M");
  });

  test.each([
    ["20230522", "int32"],
    ["20230522120100", "int64"],
    ["2023-231", "string"],
    ["20230522-1201", "string"],
    ["2h15m", "string"],
  ])("inference takes %s for %s", (text, type) => expect(infer(text)).toMatchObject({ type }));
});

describe("durations", () => {
  reads("duration", [
    ["1 hour and 30 minutes", "PT1H30M"],
    ["1w 2d", "PT216H"],
    ["-2 04:05:06", "-PT52H5M6S"],
    ["1 day 25:00:00", "PT49H"],
    ["0 years 0 mons 1 days 2.5 secs", "PT24H2.5S"],
  ]);
  refuses("duration", "ambiguous", ["1 mon 2 days", "3M", "1y", "-1 hour 30 minutes", "1,500 ms"]);
  refuses("duration", "ambiguous", ["1.500 ms"], german);
  refuses("duration", "syntax", ["3 days ago", "1 day 04:60:00"]);
});

describe("true and false", () => {
  const booleans = { true: ["X", "1"], false: ["", "-", "2"] };
  reads("bool", [
    ["WAHR", true, german],
    ["HAYIR", false, { culture: "tr-TR" }],
    ["nao", false, { culture: "pt-BR" }],
    ["yes", true, german],
  ]);
  reads("bool?", [
    ["x", true, { booleans }],
    ["", false, { booleans }],
    ["-", false, { booleans }],
    ["NA", null, { booleans }],
    ["true", true, { booleans }],
  ]);
  refuses("bool", "syntax", ["0", "yes"], { booleans });
  refuses("bool", "syntax", ["wahr"]);

  test("booleans applies to numbers and to inference, and no word can be both", () => {
    expect(outcome(convert([1, 2], "bool[]", { options: { booleans } }))).toEqual([true, false]);
    expect(infer(["X", "-"], { options: { booleans } })).toMatchObject({ type: "bool", value: [true, false] });
    expect(infer(["Ja", "Nein"], { options: german })).toMatchObject({ type: "bool", value: [true, false] });
    expect(() => parse("", "bool", { options: { booleans: { true: ["a"], false: ["A"] } } })).toThrow("both");
  });
});

describe("no value", () => {
  const nulls = ["-999", "0000", "1"];
  reads("int32?", [
    ["-999.0", null, { nulls }],
    ["-999,00", null, { nulls }],
    ["0", 0, { nulls }],
    ["1,000", "!ambiguous", { nulls }],
    ["1.000", 1000, { nulls, ...german }],
    ["<NA>", null],
    ["nan", null],
  ]);
  reads("string?", [
    ["-999.0", "-999.0", { nulls }],
    ["?", null, { moreNulls: ["?"] }],
    ["NA", "NA", { moreNulls: ["?"] }],
    [" ", " ", { blanks: "keep" }],
  ]);
  reads("float64?", [
    ["nan", Number.NaN],
    ["nan", null, { moreNulls: ["nan"] }],
  ]);
  refuses("date?", "syntax", ["Nat"]);

  test.each([
    [["2024-01-02", "nan", "NaT"], "date?"],
    [["1", "nan"], "float64"],
    [["$1.50", "nan"], "decimal?"],
    [["1", "<NA>", ".."], "int32?"],
  ])("%j is inferred as %s", (cells, type) => expect(infer(cells)).toMatchObject({ ok: true, type }));

  test("2.1 and 2.10 get a warning", () => {
    expect(infer(["2.1", "2.10"])).toMatchObject({ warnings: [{ code: "same-number" }] });
  });
});

describe("bytes", () => {
  refuses("bytes", "ambiguous", ["0x0102FA", "0xDEADBEEF", "deadbeef", "01-02-FA", "D41D8CD98F00B204E9800998ECF8427E"]);
  reads("bytes", [
    ["01-02-FA", "AQL6", { format: "hex" }],
    ["0x0102FA", "0x0102FA", { format: "base64" }],
    ["0x0102FA", "0x0102FA", { strict: true }],
    ["AAAAAAAAAAB9", "AAAAAAAAAAB9"],
  ]);
});

describe("lists in text", () => {
  test.each([
    ["{}", "int32[]", []],
    ['{a,"b,c","NULL",NULL,"d\\"e"}', "string?[]", ["a", "b,c", "NULL", null, 'd"e']],
    [
      "{{1,2},{3,4}}",
      "int32[][]",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    ["{t,f}", "HashSet<bool>", [true, false]],
    ["{1,,2}", "int32[]", "!syntax"],
    ["{1,2", "int32[]", "!syntax"],
    ['{"a":1}', "string[]", "!syntax"],
    ["{1}{2}", "int32[]", "!syntax"],
  ])("%s as %s", (text, type, expected) => expect(outcome(parse(text, type))).toEqual(expected));

  test("the numbers of a PostgreSQL array are in no culture", () => {
    expect(outcome(parse("{1.234}", "decimal[]", { options: german }))).toEqual(["1.234"]);
  });

  test.each([
    ["ids=310,420,530", {}, "!ambiguous"],
    ["ids=310+420+530", {}, "!ambiguous"],
    ["ids=1&ids=1,0", {}, "!ambiguous"],
    ["ids=310,420", { culture: "en-US" }, "!ambiguous"],
    ["ids=1,5", german, [1.5]],
    ["ids=1,2&ids=3", { separator: "," }, [1, 2, 3]],
    ["ids=[1,2]", { separator: "," }, [1, 2]],
    ["ids=1++2", { separator: " " }, [1, 2]],
    ["ids={1,2}", {}, [1, 2]],
  ])("%s with %j", (query, options, expected) => {
    expect(outcome(get(query, "ids", "float64[]", { options }))).toEqual(expected);
  });

  test("a separator applies to a field, and in a file", async () => {
    const fields = { id: "int32", tags: { type: "string[]", options: { separator: "|" } } };
    expect(outcome(bind("id=1&tags=[a]|b", "Row", { types: { Row: { fields } } }))).toEqual({
      id: 1,
      tags: ["[a]", "b"],
    });
    expect((await cleaned("id,tags\n1,a | b\n", { schema: schemaOf(fields) })).rows).toEqual([
      { id: 1, tags: ["a", "b"] },
    ]);
  });
});

test.each([
  ["datetime", () => new Date(0), (date: any) => date.setTime(5000)],
  ["Dictionary<string, int32>", () => new Map([["a", 1]]), (map: any) => map.set("b", 2)],
  ["int32[]", () => new Set([1]), (set: any) => set.add(2)],
  ["bytes", () => Uint8Array.of(1), (bytes: any) => bytes.fill(2)],
])("changing the default that was given for %s changes no other call", (type, make, change) => {
  const withDefault = (given: unknown) =>
    outcome(convert({}, "Row", { types: { Row: { fields: { a: { type, default: given } } } } }));
  const given = make();
  const before = withDefault(given);
  change(given);
  expect(withDefault(make())).toEqual(before);
  expect(withDefault(given)).not.toEqual(before);
});
