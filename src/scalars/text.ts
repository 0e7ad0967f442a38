import { Failure, fail } from "../base/issues.ts";
import { uint16 } from "./integer.ts";
import type { Scalar } from "./scalar.ts";

export const string: Scalar<string> = {
  name: "string",
  family: "text",
  zero: "",
  isReference: true,
  schema: { type: "string" },
  textReader: () => (text) => text,
};

export const char: Scalar<string> = {
  name: "char",
  family: "text",
  zero: "\0",
  schema: { type: "string", minLength: 1, maxLength: 1 },
  textReader: () => (text) =>
    text.length === 1 ? text : fail("syntax", text, `is ${text.length} UTF-16 units long, and a char is one`),
  numberReader(settings) {
    const readCode = uint16.numberReader!(settings);
    return (numeral, input) => {
      const code = readCode(numeral, input);
      return code instanceof Failure ? code : String.fromCharCode(Number(code));
    };
  },
};
