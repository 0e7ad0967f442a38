// One command for each operation on values, made from the table of operations.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { isatty } from "node:tty";
import type { Command } from "commander";
import { RequestError } from "../base/errors.ts";
import { Failure } from "../base/issues.ts";
import { parseJson, parseJsonDocument } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { described, type Shape, type Shapes, text } from "../base/shapes.ts";
import { didYouMean } from "../base/suggest.ts";
import type { PlainObject } from "../base/values.ts";
import type { Operation } from "../operations/operation.ts";
import { operations } from "../operations/table.ts";
import { optionShapes } from "../scalars/check-options.ts";
import { addFlags, addRemoteFlags, flagValues, remoteOf } from "./flags.ts";
import { print, SOME_REJECTED } from "./terminal.ts";

/** The members that are arguments, in their order. Values follow them, and all other members are flags. */
const ARGUMENTS = ["type", "key", "left", "right"];

/** These read text, so `007` and `true` reach them as typed. The others take JSON where an argument is JSON. */
const TEXT_OPERATIONS = ["parse", "infer"];

const takesJson = ({ schema }: Shape): boolean => schema.type === undefined || schema.type === "object";

export function addValueCommands(program: Command): void {
  for (const operation of operations.filter(({ members }) => "type" in members || "value" in members)) {
    const { options, value, values, ...members } = operation.members as Shapes &
      Partial<Record<"options" | "value" | "values", Shape>>;
    const positional = ARGUMENTS.filter((name) => name in members);
    const flagged = Object.entries(members).filter(([name]) => !positional.includes(name));
    const flagShapes = Object.fromEntries(flagged.map(([name, member]) => [name, asFlag(member)]));

    const command = program.command(operation.name).description(operation.summary);
    for (const name of positional) command.argument(`<${name}>`, String(operation.members[name]!.schema.description));
    if (value)
      command.argument(
        "[values...]",
        "one value, or several for a batch; - reads one from each line of standard input",
      );
    addFlags(command, flagShapes, "Options:");
    addFlags(command, optionShapes, "Reading values:");
    addRemoteFlags(command);
    command.addHelpText(
      "after",
      `\nPrints the answer as JSON. Exits with 0 for a value, 1 for issues, and 2 if it could not run.\n\nExample:\n  ${exampleOf(operation)}`,
    );

    // Otherwise -1,5 and -PT1M would be taken for flags.
    command.allowUnknownOption().action(async () => {
      refuseUnknownFlags(command);
      const flags = command.opts();
      const named = [
        ...positional.map((name, place): [string, unknown] => [name, command.args[place]]),
        ...Object.entries(flagValues(flags, flagShapes)),
      ];
      const request = {
        ...Object.fromEntries(named.map(([name, given]) => [name, memberValue(name, operation.members[name]!, given)])),
        ...valuesOf(operation, command.args.slice(positional.length)),
        options: flagValues(flags, optionShapes),
      };
      const answer =
        (await remoteOf(flags)?.(operation.name, request)) ??
        (parseJson(await operation.answer(request)) as PlainObject);
      print(printJson(answer, isatty(1) ? "  " : ""));
      if (((answer.results as PlainObject[] | undefined) ?? [answer]).some(({ ok }) => !ok))
        process.exitCode = SOME_REJECTED;
    });
  }
}

function refuseUnknownFlags(command: Command): void {
  const end = process.argv.indexOf("--");
  const values = end < 0 ? [] : process.argv.slice(end);
  const unknown = command.args.find((word) => /^--[a-z]/i.test(word) && !values.includes(word));
  if (unknown === undefined) return;
  const known = command.options.map(({ long }) => long!);
  throw new RequestError(
    `${unknown} is no flag of ${command.name()}${didYouMean(unknown, known) || "; add --help for those that are"}`,
  );
}

function asFlag(member: Shape): Shape {
  if (!takesJson(member)) return member;
  return described(
    text,
    `${member.schema.description}${member.schema.type === "object" ? ", as JSON or a file's path" : ""}`,
  );
}

function memberValue(name: string, member: Shape, given: unknown): unknown {
  if (!takesJson(member) || typeof given !== "string") return given;
  if (member.schema.type === undefined) return jsonOrText(given);
  const parsed = given.trimStart().startsWith("{") ? parseJson(given) : parseJsonDocument(readFileSync(given, "utf8"));
  if (parsed instanceof Failure) throw new RequestError(`--${name} is ${parsed.issues[0]!.message}`);
  return parsed;
}

function jsonOrText(given: string): unknown {
  const parsed = parseJson(given);
  return parsed instanceof Failure ? given : parsed;
}

function pipedLines(): string[] {
  const bytes = readFileSync(0);
  if (!isUtf8(bytes)) throw new RequestError("standard input is not UTF-8; for other encodings, use castiron clean");
  const piped = bytes.toString().replace(/^\ufeff/, "");
  return piped === "" ? [] : piped.replace(/\r?\n$/, "").split(/\r?\n/);
}

function valuesOf({ name }: Operation, given: readonly string[]): PlainObject {
  const isPiped = given.length === 1 && given[0] === "-" && !isatty(0);
  const texts = isPiped ? pipedLines() : given;
  const values = TEXT_OPERATIONS.includes(name) ? texts : texts.map(jsonOrText);
  return isPiped || values.length > 1 ? { values } : { value: values[0] };
}

/** The operation's own example, as a shell takes it. */
function exampleOf({ name, example }: Operation): string {
  const { value, values = value === undefined ? [] : [value], options = {}, ...members } = example.request;
  const quote = (given: unknown): string => {
    const word = typeof given === "string" ? given : printJson(given);
    return /^[\w./-]+$/.test(word) ? word : `'${word}'`;
  };
  const flags = Object.entries({ ...members, ...(options as PlainObject) }).filter(
    ([member]) => !ARGUMENTS.includes(member),
  );
  const words = [
    ...ARGUMENTS.flatMap((member) => (member in members ? [members[member]] : [])),
    ...(values as unknown[]),
  ].map(quote);
  return ["castiron", name, ...words, ...flags.map(([flag, given]) => `--${flag} ${quote(given)}`)].join(" ");
}
