import { answerPrinter } from "../base/json-print.ts";
import { checkMembers } from "../base/shapes.ts";
import { optionMembers, sourceMembers, sourcesOf } from "../define/request.ts";
import type { Operation } from "./operation.ts";

const members = { ...sourceMembers, ...optionMembers };

export const defineOperation: Operation = {
  name: "define",
  summary: "Make definitions from C#, JSON Schema or OpenAPI",
  members,
  extras: {
    warnings: "what became any or was left out, each with its file and line",
    typescript: "with to: typescript, the text of a module",
  },
  example: {
    request: { source: "public record Line(string Sku, int Qty = 1);" },
    answer: {
      ok: true,
      value: { Line: { fields: { Sku: "string", Qty: { type: "int", default: 1 } } } },
      warnings: [],
    },
  },
  async answer(given) {
    const request = checkMembers(given, members, "");
    const { defineSources } = await import("../define/define.ts");
    return answerPrinter()(await defineSources(sourcesOf(request), request));
  },
};
