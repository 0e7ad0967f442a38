import { expect, test } from "vitest";
import { enumMembers, enumOf } from "../../src/index.ts";
import { cases, fails, gives, refuses } from "./ask.ts";

const types = {
  Level: { enum: { Low: 4, Mid: { label: "So-so", aliases: ["medium"] }, High: 9, Top: 9 } },
  Case: { enum: ["a", "A", "Ab", "aB", "None", "NA"] },
  Access: { enum: { None: 0, Read: 1, Write: 2, Edit: 3, Run: 4 }, flags: true },
  Pairs: { enum: { AB: 3, BC: 6 }, flags: true },
  Mixed: { enum: { B: 2, A: 1, C: {} }, flags: true },
  Wide: { enum: { First: 1, Last: "9223372036854775808" }, flags: true, base: "ulong" },
  Signed: { enum: { Low: 1, Sign: -128 }, flags: true, base: "int8" },
};

cases("enum", { types }, [
  [{ type: "Level", value: 4 }, gives("Low", { number: 4 })],
  [{ type: "Level", value: " so-SO " }, gives("Mid", { number: 5, members: [{ label: "So-so" }] })],
  [{ type: "Level", value: "MEDIUM" }, gives("Mid")],
  [{ type: "Level", value: "Top" }, gives("High")],
  [{ type: "Level", value: "+9" }, gives("High")],
  [{ type: "Level", value: 4.5 }, fails("unknown-member")],
  [{ type: "Level", value: 0 }, fails("unknown-member")],
  [{ type: "Level", value: "Low, Mid" }, fails("unknown-member")],
  [{ type: "Level", value: "constructor" }, fails("unknown-member")],
  [{ type: "Level", value: true }, fails("no-conversion")],
  [{ type: "Level", value: "" }, fails("missing")],
  [{ type: "Level?", value: "N/A" }, gives(null, { number: null })],
  [{ type: "Level", value: "7", options: { unknownMembers: "keep" } }, gives(7, { members: [] })],
  [{ type: "Level", value: "Huge", options: { unknownMembers: "keep" } }, fails("unknown-member")],
  [{ type: "Level", value: 2 ** 31, options: { unknownMembers: "keep" } }, fails("range")],
  [{ type: "Level", value: "low", options: { strict: true } }, fails("syntax")],
  [{ type: "Level" }, gives(["Low", "Mid", "High", "Top"])],
  [{ type: "Level", values: [4, 6] }, { results: [gives("Low"), fails("unknown-member")] }],
  [{ type: "Case", value: "A" }, gives("A")],
  [{ type: "Case", value: "AB" }, fails("ambiguous")],
  [{ type: "Case?", value: "none" }, gives("None")],
  [{ type: "Access", value: "write|READ" }, gives("Edit")],
  [{ type: "Access", value: 7 }, gives("Edit, Run", { members: [{ name: "Edit" }, { name: "Run" }] })],
  [{ type: "Access", value: ["Read", 4] }, gives("Read, Run")],
  [{ type: "Access", value: [] }, gives("None")],
  [{ type: "Access", value: ["Read", "Fly"] }, fails("unknown-member", 1)],
  [{ type: "Access", value: "Read," }, fails("unknown-member")],
  [{ type: "Access", value: 9 }, fails("unknown-member")],
  [{ type: "Access", value: -1 }, fails("unknown-member")],
  [{ type: "Pairs", value: 7 }, gives("AB, BC")],
  [{ type: "Pairs", value: 0 }, gives("0")],
  [{ type: "Mixed", value: "C" }, gives("C", { number: 4 })],
  [{ type: "Wide", value: "Last|First" }, gives("First, Last", { number: "9223372036854775809" })],
  [`{"type":"Wide","value":9223372036854775809,"types":${JSON.stringify(types)}}`, gives("First, Last")],
  [{ type: "Signed", value: -127 }, gives("Low, Sign")],
  [{ type: "int32", value: 1 }, refuses("type", "must be an enum")],
  [{ type: "Levle", value: 1 }, refuses("type", 'did you mean "Level"')],
]);

test("a number that has been through a double is not taken for a flag", () => {
  expect(enumOf(2 ** 63, "Wide", { types })).toMatchObject(fails("precision"));
  expect(enumOf(2n ** 63n, "Wide", { types })).toMatchObject(gives("Last", { number: 2n ** 63n }));
});

test("enumMembers lists names, numbers and labels", () => {
  expect(enumMembers("Level", { types }).slice(0, 2)).toEqual([
    { name: "Low", number: 4, label: "Low" },
    { name: "Mid", number: 5, label: "So-so" },
  ]);
});
