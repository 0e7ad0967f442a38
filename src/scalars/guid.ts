import { fail } from "../base/issues.ts";
import type { Scalar } from "./scalar.ts";

/** One of .NET's five spellings. `read` gives the 32 digits, and `print` takes the dashed form. */
interface Form {
  read(text: string): string | undefined;
  print(guid: string): string;
}

const JSON_FORM = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/;
const STRUCT = /^\{0x[\da-f]{1,8}(?:,0x[\da-f]{1,4}){2},\{0x[\da-f]{1,2}(?:,0x[\da-f]{1,2}){7}\}\}$/;
const STRUCT_WIDTHS = [8, 4, 4];

const undashed = (guid: string): string => guid.replaceAll("-", "");

function enclosed(open: string, close: string): Form {
  return {
    read(text) {
      const inner = text.slice(open.length, text.length - close.length);
      return text.startsWith(open) && text.endsWith(close) && JSON_FORM.test(inner) ? undashed(inner) : undefined;
    },
    print: (guid) => open + guid + close,
  };
}

const struct: Form = {
  read(text) {
    const compact = text.replaceAll(" ", "");
    if (!STRUCT.test(compact)) return undefined;
    const numbers = compact.match(/(?<=x)\w+/g)!;
    return numbers.map((digits, index) => digits.padStart(STRUCT_WIDTHS[index] ?? 2, "0")).join("");
  },
  print(guid) {
    const tail = undashed(guid).slice(16).match(/../g)!;
    return `{0x${guid.split("-", 3).join(",0x")},{0x${tail.join(",0x")}}}`;
  },
};

const forms = new Map<string, Form>([
  ["D", enclosed("", "")],
  ["N", { read: (text) => (/^[\da-f]{32}$/.test(text) ? text : undefined), print: undashed }],
  ["B", enclosed("{", "}")],
  ["P", enclosed("(", ")")],
  ["X", struct],
]);

function read(text: string, candidates: Iterable<Form>): string | undefined {
  const lower = text.toLowerCase();
  for (const form of candidates) {
    const digits = form.read(lower);
    if (digits) return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }
  return undefined;
}

export const guid: Scalar<string> = {
  name: "guid",
  family: "other",
  zero: "00000000-0000-0000-0000-000000000000",
  jsonForm: JSON_FORM,
  schema: { type: "string", format: "uuid", pattern: JSON_FORM.source },
  textReader: () => (text) =>
    read(text, forms.values()) ?? fail("syntax", text, "is not a GUID, which has 32 hex digits, grouped 8-4-4-4-12"),
  patternReader(pattern) {
    const form = forms.get(pattern.toUpperCase());
    return form && ((text) => read(text, [form]) ?? fail("syntax", text, `is not a GUID in the format ${pattern}`));
  },
  printer: (pattern = "D") => forms.get(pattern.toUpperCase())?.print,
};
