import { type Failure, fail } from "../base/issues.ts";
import type { Scalar } from "./scalar.ts";

const JSON_FORM = /^(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){1,3}$/;

function readVersion(text: string): string | Failure {
  if (!/^\d+(?:\.\d+){1,3}$/.test(text))
    return fail("syntax", text, "is not a version, which is two to four whole numbers with points between them");
  const parts = text.split(".").map(Number);
  return parts.every((part) => part < 2 ** 31) ? parts.join(".") : fail("range", text, "has a part past 2147483647");
}

/** .NET's `Version`, in which 1.2 is not 1.2.0. */
export const version: Scalar<string> = {
  name: "version",
  family: "other",
  zero: "0.0",
  isReference: true,
  jsonForm: JSON_FORM,
  schema: { type: "string", pattern: JSON_FORM.source },
  textReader: () => readVersion,
};

/** Text that sorts as the versions do. */
export function versionRank(value: string): string {
  return value.replace(/\d+/g, (part) => part.padStart(10, "0"));
}
