import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** One line of the recording. Values are in their JSON form, as text; a null `text` or `result` is .NET's refusal. */
export interface Entry {
  op: "print" | "parse" | "checked" | "unchecked" | "change" | "implicit" | "default" | "name" | "assignable";
  type: string;
  from: string;
  culture: string;
  format: string | null;
  value: string;
  text: string;
  result: string | boolean | null;
  names: string[];
}

export const recordingFile = new URL("recording.jsonl.gz", import.meta.url);

export const recording: Entry[] = gunzipSync(readFileSync(recordingFile))
  .toString()
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

/** The types that Recorder.cs declares. */
export const types = {
  Level: { enum: { Off: 0, Low: 4, Mid: 5, High: 9, Fail: -1 } },
  Access: {
    enum: { None: 0, Read: 1, Write: 2, ReadWrite: 3, Execute: 4, WriteExecute: 6, Delete: 8, All: 15, Audit: 128 },
    flags: true,
    base: "uint8",
  },
  Wide: {
    enum: { First: 1, Middle: 2 ** 32, Odd: String(2n ** 53n), Top: String(2n ** 63n) },
    flags: true,
    base: "uint64",
  },
  Signed: { enum: { One: 1, Two: 2, Sign: String(-(2n ** 63n)) }, flags: true, base: "int64" },
  IPet: { abstract: true },
  Animal: { fields: {} },
  Dog: { extends: ["Animal", "IPet"] },
  "ISource<out T>": { abstract: true },
  "ISink<in T>": { abstract: true },
  "Box<T>": { extends: ["ISource<T>"] },
  "Pipe<T>": { extends: ["Box<T>", "ISink<T>"] },
} as const;

export const isEnum = (type: string) => /^(?:Level|Access|Wide|Signed)$/.test(type);
export const isFloat = (type: string) => /^(?:Single|Double)$/.test(type);
export const isInteger = (type: string) => /^(?:S?Byte|U?Int\d+|BigInteger)$/.test(type);
export const isNumber = (type: string) => isInteger(type) || isFloat(type) || type === "Decimal";
export const isMoment = (type: string) => /^(?:DateOnly|TimeOnly|DateTime|DateTimeOffset)$/.test(type);
