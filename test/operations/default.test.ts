import { cases, fails, gives, refuses } from "./ask.ts";

const types = {
  Level: { enum: { Low: 4, Off: 0 } },
  Odd: { enum: { One: 1 } },
  Degree: { wraps: "float64" },
  Base: { abstract: true },
  Link: { fields: { to: "uri" } },
  Loop: { fields: { next: "Loop" } },
  Form: {
    fields: {
      size: { type: "int32", default: 12, check: "size > 20" },
      twice: { type: "int32", compute: "size * 2" },
      seen: "date?",
      tags: "List<string>",
    },
  },
  Outer: { fields: { form: "Form", name: "string" } },
};
const blank = { size: 12, twice: 24, seen: null, tags: [] };
const filled = { size: 30, twice: 60, seen: "2024-03-14", tags: ["a"] };

const defaults = {
  int32: 0,
  ulong: "0",
  "decimal(5,2)": "0.00",
  bool: false,
  char: "\0",
  DateTime: "0001-01-01T00:00:00",
  timestamp: "0001-01-01T00:00:00Z",
  guid: "00000000-0000-0000-0000-000000000000",
  duration: "PT0S",
  "int32?": null,
  string: null,
  bytes: null,
  any: null,
  "int[]": null,
  Form: null,
  Level: "Off",
  Odd: 0,
  Degree: 0,
};

cases("default", { types }, [
  ...Object.entries(defaults).flatMap(([type, value]) => [
    [{ type }, gives(value)],
    [{ type, action: "is", value }, gives(true)],
  ]),
  [{ type: "int32?", action: "is", value: 0 }, gives(false)],
  [{ type: "string", action: "is", value: "" }, gives(false)],
  [{ type: "decimal", action: "is", value: "0.00" }, gives(true)],
  [
    { type: "any", action: "is", values: [0, false, "", 1] },
    { results: [true, true, false, false].map((is) => gives(is)) },
  ],
  [{ type: "int32", action: "is", value: "x" }, fails("syntax")],
  [{ type: "int32", action: "is" }, refuses("value")],
  [{ type: "Outer", action: "create" }, gives({ form: blank, name: "" })],
  [{ type: "Dictionary<string, int>", action: "create" }, gives({})],
  [{ type: "Base", action: "create" }, refuses("type", "abstract")],
  [{ type: "Link", action: "create" }, refuses("type", "its field to")],
  [{ type: "Loop", action: "create" }, { issues: [{ code: "limit" }] }],
  [{ type: "Form", action: "reset", value: filled }, gives(blank)],
  [{ type: "Form", action: "reset", value: filled, fields: ["size"] }, gives({ ...filled, size: 12, twice: 24 })],
  [
    { type: "Form", action: "reset", value: { ...filled, twice: 5 }, fields: ["size"] },
    gives({ ...filled, size: 12, twice: 5 }),
  ],
  [{ type: "Form", action: "reset", value: filled, fields: ["sise"] }, refuses("fields", 'did you mean "size"')],
  [{ type: "Form", action: "omit", value: blank }, gives({})],
  [{ type: "Form", action: "omit", value: { ...blank, size: 30, twice: 60 } }, gives({ size: 30 })],
  [{ type: "Form", action: "omit", value: { ...blank, extra: 1 } }, fails("unknown-field", "extra")],
  [{ type: "int32", action: "omit", value: 1 }, refuses("type", "must be a record")],
  [{ type: "Form", action: "craete" }, refuses("action", 'did you mean "create"')],
]);
