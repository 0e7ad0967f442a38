import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the compiler agrees with static.test-d.ts", () => {
  const compiler = ["node_modules/typescript/bin/tsc", "-p", "test/types", "--listFiles"];
  const { status, stdout } = spawnSync(process.execPath, compiler, { encoding: "utf8" });
  expect(stdout).toContain("static.test-d.ts");
  expect(stdout.split("\n").filter((line) => line.includes("error TS"))).toEqual([]);
  expect(status).toBe(0);
});
