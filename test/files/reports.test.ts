// Long reports, made from a seed: what is set aside does not depend on how the file is read.
import { expect, test } from "vitest";
import { checkCleanOptions } from "../../src/files/options.ts";
import { randomFrom } from "../fuzz/random.ts";
import { cleanedWith } from "./generated.ts";
import { inOnePass, inParts, sourceOf } from "./parts.ts";
import { workbook } from "./workbook.ts";

function someReport({ below, pick }) {
  const header = ["area", "shop", "day", "sum"];
  const label = pick(["Total", "Summe", "Samtals"]);
  const [hasHeadings, hasGaps, hasPages] = [below(2), below(2), below(2)];
  const lines = [["Sales by shop"], [], header];
  let [count, total] = [0, 0];
  for (let group = 0; count < 6000; group++) {
    if (hasHeadings) lines.push([`Area ${group}`]);
    const sums = Array.from({ length: 6 + below(pick([20, 900])) }, () => 1 + below(99_999));
    lines.push(...sums.map((sum) => [`A${group}`, `shop ${count++}`, `2021-01-${10 + below(19)}`, sum]));
    const sum = sums.reduce((a, b) => a + b);
    total += sum;
    lines.push(
      [`A${group} ${label}`, null, null, sum],
      ...(hasGaps ? [[]] : []),
      ...(hasPages && below(3) === 0 ? [header] : []),
    );
  }
  lines.push([label, null, null, total], []);
  lines.push(
    ...pick([
      [["Source: the shops"]],
      [
        ["kind", "count"],
        ["a", 1],
        ["b", 2],
      ],
    ]),
  );
  return { lines, count, total };
}

const seeds = Array.from({ length: Number(process.env.SEEDS ?? 8) }, (_, seed) => seed);

test.each(seeds)("seed %i", async (seed) => {
  const random = randomFrom(seed);
  const { lines, count, total } = someReport(random);
  const text = Buffer.from(lines.map((cells) => `${cells.join(",")}\n`).join(""));
  const small = { windowBytes: 20 + random.below(3000), batchRows: 1 + random.below(40) };
  for (const bytes of [text, workbook({ Sheet: lines })]) {
    const expected = await cleanedWith(bytes, {}, { isAccelerated: false });
    const sum = expected.rows.reduce((all, row) => all + (row ? JSON.parse(row).sum : 0), 0);
    expect([expected.report.read, sum]).toEqual([count, total]);
    expect(await cleanedWith(bytes, {}, small)).toEqual(expected);
  }
  const [source, options] = [sourceOf(text, 1000 + random.below(60_000)), checkCleanOptions({})];
  const { parts, result } = await inParts(source, options, 9000 + random.below(30_000));
  expect(parts).toBeGreaterThan(2);
  expect(result).toEqual(await inOnePass(source, options));
});
