import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../../src/base/issues.ts";
import { parseJson } from "../../../src/base/json-parse.ts";
import { printJson } from "../../../src/base/json-print.ts";
import { generalReader } from "../../../src/convert/compiler.ts";
import { newRun } from "../../../src/convert/reader.ts";
import { scopeOf } from "../../../src/convert/scope.ts";
import { normalized } from "../../../src/convert/settings.ts";
import { chooseCopier } from "../../../src/files/copy/choose-copier.ts";
import { type CopyContext, NO, QUOTE } from "../../../src/files/copy/copier.ts";
import { copyCell } from "../../../src/files/copy/copy-cell.ts";
import { drain, newOutput, reserve } from "../../../src/files/copy/output.ts";
import { windowOver } from "../../../src/files/input/window.ts";
import { trials, types } from "./spellings.ts";

interface Place {
  context: CopyContext;
  /** The cell as its file holds it, and the value that the general path makes of that. */
  written(cell: string): [text: string, value: unknown] | undefined;
}

const bare = (delimiter: string): Place => ({
  context: { stop: delimiter.charCodeAt(0), quote: QUOTE, text: "bare", isTyped: false },
  written: (cell) =>
    cell.includes(delimiter) || /[\r\n]/.test(cell) ? undefined : [cell, cell.replace(/^[ \t]+|[ \t]+$/g, "")],
});
const quoted = (text: CopyContext["text"], write: (cell: string) => string): Place => ({
  context: { stop: QUOTE, quote: QUOTE, text, isTyped: false },
  written: (cell) => [write(cell), cell],
});
const places: Place[] = [
  bare(","),
  bare(";"),
  quoted("doubled", (cell) => cell.replaceAll('"', '""')),
  quoted("backslashed", (cell) => cell.replace(/["\\]/g, "\\$&")),
  quoted("json", (cell) => JSON.stringify(cell).slice(1, -1)),
  { context: { stop: NO, quote: QUOTE, text: "none", isTyped: true }, written: (cell) => [cell, parseJson(cell)] },
];

test("whatever a copier takes, the grammar takes too, and gives the very same JSON", () => {
  const { compiler, typeNamed } = scopeOf({ types });
  const taken = new Map<string, number>();
  const out = newOutput();
  const property = fc.property(trials, ({ type: name, settings: given, cells }) => {
    const [type, settings] = [typeNamed(name), normalized(given)];
    const read = generalReader(compiler, type, settings);
    for (const { context, written } of places) {
      const copier = chooseCopier({ compiler, type, settings, context });
      for (const [text, value] of cells.map(written).filter((cell) => cell?.[0]) as [string, unknown][]) {
        const window = windowOver(
          Buffer.from(`${text}${context.stop === NO ? "," : String.fromCharCode(context.stop)}1\n`),
          true,
        );
        reserve(out, 4096);
        const end = copyCell(copier, window, 0, out);
        const json = drain(out).toString();
        // A copier that ran past its cell would join two into one.
        expect(end).toBeLessThanOrEqual(Buffer.byteLength(text));
        if (end !== Buffer.byteLength(text)) continue;
        const expected = value instanceof Failure ? value : read(value, newRun());
        expect({ text, json }).toEqual({
          text,
          json: expected instanceof Failure ? expected.issues[0]!.message : printJson(expected),
        });
        taken.set(name.replace("?", ""), (taken.get(name.replace("?", "")) ?? 0) + 1);
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 900, endOnFailure: true });

  // Agreement would be empty if the copiers took nothing.
  const common = [
    "int32",
    "int64",
    "float64",
    "decimal",
    "decimal(12,2)",
    "date",
    "time",
    "datetime",
    "timestamp",
    "guid",
    "bool",
    "Status",
    "string",
  ];
  expect(common.filter((name) => (taken.get(name) ?? 0) < 50)).toEqual([]);
});
