import { execFileSync } from "node:child_process";
import { delimiter } from "node:path";
import { expect, test } from "vitest";

const answersOn = (node: string, env: object) =>
  execFileSync(node, ["test/endurance/answers.mjs"], { encoding: "utf8", env: { ...process.env, ...env } }).split("\n");
const expected = answersOn(process.execPath, { TZ: "UTC", LC_ALL: "C" });

test.each([
  ["Pacific/Kiritimati", "tr_TR.UTF-8"],
  ["America/St_Johns", "ar_EG.UTF-8"],
  ["Europe/Berlin", "th_TH.UTF-8"],
])("the answers are the same in %s, under %s", (TZ, LANG) => {
  expect(expected.length).toBeGreaterThan(2000);
  expect(answersOn(process.execPath, { TZ, LANG, LC_ALL: LANG })).toEqual(expected);
});

// The Node that runs npm is often another than the project's own. OTHER_NODES names more.
const nodes = [process.env.npm_node_execpath ?? process.execPath, ...(process.env.OTHER_NODES?.split(delimiter) ?? [])];

test.each(nodes)("the answers are the same on %s", (node) => {
  expect(answersOn(node, {})).toEqual(expected);
});
