// What the three message jobs share: converting a record's bytes, and storing what is wrong with one.
import { isUtf8 } from "node:buffer";
import { Failure, failWith, type Issue } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import { type Message, readMessage } from "../../convert/dispatch/message.ts";
import { inJsonForm } from "../../convert/dotnet/json-form.ts";
import { isCollection } from "../../types/type.ts";
import type { ObjectStore } from "../store.ts";
import type { Telemetry } from "../telemetry.ts";
import type { MessageConfig } from "./config.ts";

export interface MessageServices {
  readonly config: MessageConfig;
  readonly store: ObjectStore;
  readonly telemetry: Telemetry;
}

export interface MessageReject {
  readonly id: string;
  readonly raw: string;
  /** The bytes themselves, where they are not text. */
  readonly base64?: string;
  readonly issues: readonly Issue[];
}

/** A record's message as one line of JSON, or its reject. */
export function convertRecord(config: MessageConfig, id: string, bytes: Buffer): string | MessageReject {
  const { scope, usual } = config;
  if (!isUtf8(bytes)) {
    const hint =
      bytes[0] === 0x1f && bytes[1] === 0x8b ? "it is gzipped, so unpack it on the way in" : "send it as UTF-8";
    const { issues } = failWith("encoding", null, `the record is not UTF-8 text; ${hint}`);
    return { id, raw: "", base64: bytes.toString("base64"), issues };
  }
  const raw = bytes.toString();
  const message = readMessage(scope, raw, (type) => scope.compiler.readerFor(type, scope.options), usual);
  const line = message instanceof Failure ? message : jsonOf(config, message, raw);
  return line instanceof Failure ? { id, raw, issues: line.issues } : `${line}\n`;
}

/** Text that is neither JSON nor XML reads as a `string`, but only a configuration can make that a message. */
export function jsonOf({ scope, usual }: MessageConfig, { type, value }: Message, raw: string): string | Failure {
  if (type.kind !== "record" && !isCollection(type) && !usual)
    return failWith("syntax", raw, "the message is neither a JSON object nor XML");
  // SQS refuses these two characters as they are.
  return printJson(inJsonForm(scope.registry, type, value, scope.options)).replace(
    /[\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );
}

/** The day's folder, by when the record arrived, so that every delivery of it names the same object. */
export function dayFolder(arrivalMillis: number): string {
  return new Date(Number.isFinite(arrivalMillis) ? arrivalMillis : 0).toISOString().slice(0, 10);
}

export function storeRejects(
  store: ObjectStore,
  folder: string,
  name: string,
  rejects: readonly MessageReject[],
): Promise<void> {
  return store.put(
    `rejects/${folder}/${encodeURIComponent(name)}.jsonl`,
    rejects.map((reject) => `${JSON.stringify(reject)}\n`).join(""),
  );
}
