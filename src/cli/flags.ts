// Flags are made from the same shapes as requests, so their names and values cannot drift from the API's.
import { type Command, Option } from "commander";
import { RequestError } from "../base/errors.ts";
import { fromTexts, type Shapes } from "../base/shapes.ts";
import type { PlainObject } from "../base/values.ts";

import { flagOf } from "./flag-names.ts";

export function addFlags(command: Command, shapes: Shapes, group: string): void {
  for (const [name, { schema, choices }] of Object.entries(shapes)) {
    const flag = flagOf(name);
    const repeats = JSON.stringify(schema).includes('"array"') ? " (repeat the flag for more)" : "";
    const description = `${schema.description}${choices ? `: ${choices.join(", ")}` : repeats}`;
    const option = new Option(schema.type === "boolean" ? flag : `${flag} <value>`, description).helpGroup(group);
    command.addOption(
      schema.type === "boolean"
        ? option
        : option.argParser((value: string, earlier: string[] = []) => [...earlier, value]),
    );
  }
}

/** The values of the flags that were given. */
export function flagValues(given: PlainObject, shapes: Shapes): PlainObject {
  const present = Object.entries(shapes).filter(([name]) => given[name] !== undefined);
  return Object.fromEntries(
    present.map(([name, member]) => [name, Array.isArray(given[name]) ? fromTexts(member, given[name]) : given[name]]),
  );
}

export interface RemoteFlags {
  readonly url?: string;
  readonly lambda?: string;
  readonly endpoint?: string;
}

export function addRemoteFlags(command: Command): void {
  command
    .optionsGroup("Running on a stack rather than here:")
    .option("--url <url>", "the HTTP API of a deployed or local stack; CASTIRON_TOKEN holds a JWT, if it needs one")
    .option("--lambda <prefix>", "invoke the functions directly; their names start with this, such as castiron-dev")
    .option("--endpoint <url>", "the Lambda API for --lambda, when it is not AWS's");
}

/** Sends a request to the stack that the flags name; undefined if they name none. */
export function remoteOf({
  url,
  lambda,
  endpoint,
}: RemoteFlags): ((name: string, request: PlainObject) => Promise<PlainObject>) | undefined {
  if (url === undefined && lambda === undefined && endpoint === undefined) return undefined;
  for (const [flag, address] of Object.entries({ "--url": url, "--endpoint": endpoint })) {
    if (address !== undefined && !(/^https?:\/\//i.test(address) && URL.canParse(address)))
      throw new RequestError(`${flag} takes an address such as http://127.0.0.1:3000, with its http:// or https://`);
  }
  return async (name, request) => {
    const { createCaller } = await import("../client/caller.ts");
    return createCaller(url !== undefined ? { url, token: process.env.CASTIRON_TOKEN } : { prefix: lambda, endpoint })(
      name,
      request,
    );
  };
}
