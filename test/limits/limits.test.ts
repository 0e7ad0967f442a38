import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { define } from "../../src/define/index.ts";
import { clean } from "../../src/files/index.ts";

/** These bound a list, a cache or a search, and refuse nothing. */
const BOUNDS = /^(?:cached|reportEntries|expansionFloorBytes|summedCells|tables|referredValues)/;
/** These stop another thread or a long run, and are lowered to see that. */
const OF_A_THREAD = /^(?:wholeWorkbook(?:MemoryBytes|Seconds)|sourceSeconds)/;
const refusing = Object.keys(limits).filter((name) => !BOUNDS.test(name) && !OF_A_THREAD.test(name));

let told: Record<string, string>;
beforeAll(() => {
  told = JSON.parse(
    execFileSync(process.execPath, ["--max-old-space-size=256", "test/limits/past-limits.ts"], { encoding: "utf8" }),
  );
});

test.each(refusing)("what is past %s is refused by that name, in a heap of 256 MB", (name) => {
  expect(told[name]).toContain(`is past the limit of ${limits[name as keyof typeof limits]} (${name})`);
});

test("source that takes too long is refused", async () => {
  const { sourceSeconds } = limits;
  onTestFinished(() => void Object.assign(limits, { sourceSeconds }));
  Object.assign(limits, { sourceSeconds: -1 });
  await expect(define("class A { }")).rejects.toThrow("(sourceSeconds)");
});

test("a report lists only so many rows set aside, and counts the rest", async () => {
  const { skipped, warnings } = await clean(
    Buffer.from(`a,b\n${"1,2\n3,4\n# note\n".repeat(limits.reportEntries + 5)}`),
  );
  expect(skipped).toHaveLength(limits.reportEntries);
  expect(warnings.map(({ message }) => message).join()).toContain(`${limits.reportEntries + 5} rows were set aside`);
});

test("the docs' table has every limit, at its value", () => {
  const rows = [...readFileSync("docs/limits.md", "utf8").matchAll(/^\| `(\w+)` +\| +([\d,]+)( MiB)? \|/gm)];
  const listed = rows.map(([, name, digits, unit]) => [
    name,
    Number(digits!.replaceAll(",", "")) * (unit ? 2 ** 20 : 1),
  ]);
  expect(Object.fromEntries(listed)).toEqual(limits);
});
