import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { printable } from "../../src/cli/terminal.ts";
import { repeated, schemaOf } from "../files/cleaned.ts";
import { CLI, folderWith } from "./castiron.ts";

const FILES = {
  "good.csv": "id;sum\n1;2,5\n",
  "bad.csv": "Title\nid,sum\n1,2\nx,3\n",
  "long.csv": `id,sum\n${repeated(120_000, (id) => `${id},1`)}`,
  "schema.json": JSON.stringify(schemaOf({ id: "int32", sum: "float64" })),
  "old.jsonl": "old\n",
};
const NAMES = Object.keys(FILES).sort();
const ROW = '{"id":1,"sum":2.5}\n';

test.each([
  "castiron clean good.csv",
  "gzip < good.csv | castiron clean",
  "castiron schema good.csv > own.json && castiron clean - --schema own.json < good.csv",
])("a good file gives its rows and says nothing: %s", (command) => {
  expect(folderWith(FILES).run(command)).toEqual({ status: 0, stdout: ROW, stderr: "" });
});

test("rejects give exit code 1, a summary, and the files that were asked for", () => {
  const folder = folderWith(FILES);
  const flags = "--schema schema.json --out rows.csv --rejects rejects.jsonl --report report.json --summary";
  const { status, stdout, stderr } = folder.run(`castiron clean bad.csv ${flags}`);
  expect([status, stdout, folder.read("rows.csv")]).toEqual([1, "", "id,sum\n1,2\n"]);
  expect(JSON.parse(folder.read("rejects.jsonl"))).toMatchObject({ line: 4, raw: "x,3" });
  expect(JSON.parse(folder.read("report.json"))).toMatchObject({ read: 2, cleaned: 1, rejected: 1 });
  expect(stderr).toMatch(
    /id +int32 +0 +1\n.*set aside: line 1 \(title\): Title.*1 for syntax in id\n {2}line 4: .*2 rows read/s,
  );
});

test.each([
  ["absent.csv", "absent.csv: no such file"],
  ["good.csv --schema good.csv", "schema is not valid JSON"],
  ["good.csv --date-order dym", "dateOrder"],
  ["good.csv --out rows.xlsx", "does not write .xlsx"],
  ["good.csv --out ./good.csv", "over an input"],
  ["--report good.csv < good.csv", "over an input"],
  ["good.csv >> good.csv", "over an input"],
  ["good.csv --out old.jsonl --rejects old.jsonl", "the same file"],
])("clean %s cannot run, and changes nothing", (words, reason) => {
  const folder = folderWith(FILES);
  expect(folder.run(`castiron clean ${words}`)).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
  expect([folder.list(), folder.read("good.csv")]).toEqual([NAMES, FILES["good.csv"]]);
});

test("a closed pipe is no error, and the report is still whole", () => {
  const folder = folderWith(FILES);
  for (const words of ["long.csv", "long.csv --report report.json", "--help"])
    expect(folder.run(`(castiron clean ${words}; echo $? >&2) | true`).stderr).toBe("0\n");
  expect(JSON.parse(folder.read("report.json")).cleaned).toBe(120_000);
});

describe("an output file appears whole or not at all", () => {
  test.each([
    ["past a limit on file size", "ulimit -f 50; castiron clean long.csv", "too large"],
    [
      "with gzip that is cut short",
      "gzip < long.csv | head -c 60000 | castiron clean --schema schema.json",
      "cut short",
    ],
  ])("%s", (_, command, reason) => {
    const folder = folderWith(FILES);
    const result = folder.run(`${command} --out old.jsonl --report report.json`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect([folder.list(), folder.read("old.jsonl")]).toEqual([NAMES, "old\n"]);
  });

  test.runIf(existsSync("/dev/full"))("on a full disk", () => {
    const folder = folderWith(FILES);
    const result = folder.run("castiron clean good.csv --out old.jsonl --report /dev/full");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("no space left") });
    expect([folder.list(), folder.read("old.jsonl")]).toEqual([NAMES, "old\n"]);
  });

  test.each([
    ["SIGINT", 0],
    ["SIGKILL", 1],
  ])("on %s", async (signal, leftOver) => {
    const folder = folderWith(FILES);
    const partials = () => folder.list().filter((name) => name.endsWith(".partial"));
    const child = spawn(process.execPath, [CLI, "clean", "--as-text", "--out", "old.jsonl"], { cwd: folder.path });
    child.stdin.on("error", () => {}).write(FILES["long.csv"]);
    await vi.waitUntil(() => partials().some((name) => folder.read(name) !== ""), { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([folder.read("old.jsonl"), partials().length]).toEqual(["old\n", leftOver]);
  });
});

test("a file's text cannot drive the terminal", () => {
  expect(printable("é\t\u001b[2J\u202e")).toBe("é\\t\\u001b[2J\\u202e");
});
