import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { enforceLimit } from "../base/limits.ts";
import type { DefineAnswer } from "../define/define.ts";
import { optionMembers } from "../define/request.ts";
import { defineOperation } from "../operations/define.ts";
import { addFlags, addRemoteFlags, flagValues, remoteOf } from "./flags.ts";
import { print, tell } from "./terminal.ts";

export function addDefineCommand(program: Command): void {
  const command = program
    .command("define")
    .description(defineOperation.summary)
    .argument("<files...>", "C#, JSON Schema or OpenAPI files, or folders of C#; - is standard input");
  addFlags(command, optionMembers, "Options:");
  addRemoteFlags(command);
  command.addHelpText(
    "after",
    "\nPrints the types, and warnings on standard error.\n\nExamples:\n  castiron define Dtos.cs > types.json\n  castiron define openapi.yaml --to typescript > types.ts",
  );
  command.action(async (paths: string[]) => {
    const flags = command.opts();
    const names = paths.flatMap(filesAt);
    const size = names.reduce((bytes, name) => bytes + (name === "-" ? 0 : statSync(name).size), 0);
    enforceLimit("sourceBytes", size, "the size of the source");
    const files = names.map((name) => ({ name, text: decoded(readFileSync(name === "-" ? 0 : name)) }));
    const request = { files, ...flagValues(flags, optionMembers) };
    const answer = (await remoteOf(flags)?.("define", request)) ?? parseJson(await defineOperation.answer(request));
    const { value, warnings, typescript } = answer as DefineAnswer;
    tell(warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`));
    print(typescript?.trimEnd() ?? printJson(value, "  "));
  });
}

/** A project's build output has generated copies of its source. */
function filesAt(path: string): string[] {
  if (path === "-" || !statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".cs") && !/(?:^|[\\/])(?:bin|obj)[\\/]/.test(name))
    .sort()
    .map((name) => join(path, name));
}

/** Visual Studio has saved source in all three. */
function decoded(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le");
  return isUtf8(bytes) ? bytes.toString() : new TextDecoder("windows-1252").decode(bytes);
}
