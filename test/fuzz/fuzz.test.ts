import { expect, test } from "vitest";
import { runCase, type TargetName, targets } from "./cases.ts";

test.each(Object.keys(targets) as TargetName[])("a short run of the fuzzer finds nothing in %s", async (name) => {
  const count = name === "wholeBooks" ? 30 : name.endsWith("Files") ? 150 : 2500;
  let accepted = 0;
  for (let seed = 1; seed <= count; seed++) if (await runCase(name, seed)) accepted++;
  // Inputs that were all refused, or all taken, would try only half of the code.
  expect(accepted).toBeGreaterThan(count / 20);
  expect(accepted).toBeLessThan(count);
});
