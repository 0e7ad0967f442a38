// What the three message jobs share: converting a record's bytes, and storing what is wrong with one.
import { isUtf8 } from "node:buffer";
import { gunzipSync, type Zlib } from "node:zlib";
import { Failure, failWith, type Issue } from "../../base/issues.ts";
import { printJson } from "../../base/json-print.ts";
import { limits, pastLimit } from "../../base/limits.ts";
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
  readonly attributes?: object;
  readonly issues: readonly Issue[];
}

/** Each of a record's messages as one line of JSON, or its reject. `rowId` is the same however often the record comes. */
export function convertRecord(
  config: MessageConfig,
  id: string,
  given: Buffer,
  rowId = id,
): (string | MessageReject)[] {
  const bytes = unpacked(given);
  if (bytes instanceof Failure) return [{ id, raw: "", base64: given.toString("base64"), issues: bytes.issues }];
  const { scope, usual, idField } = config;
  const convert = (raw: string, ownId: string): string | MessageReject => {
    const message = readMessage(scope, raw, (type) => scope.compiler.readerFor(type, scope.options), usual);
    const line = message instanceof Failure ? message : jsonOf(config, message, raw);
    if (line instanceof Failure) return { id, raw, issues: line.issues };
    if (idField === undefined || !line.startsWith("{")) return `${line}\n`;
    return `${line.slice(0, -1)}${line === "{}" ? "" : ","}${printJson({ [idField]: ownId }).slice(1)}\n`;
  };
  const text = bytes.toString();
  const whole = convert(text, rowId);
  // One message may be indented over many lines, so they are taken singly only where it is none as a whole.
  const lines =
    typeof whole === "string" || whole.issues[0]!.code !== "syntax"
      ? []
      : text.split(/\r?\n/).filter((line) => line.trim() !== "");
  // A line that leaves something open goes on in the next, which is then only a part of it.
  const goesOn = lines.slice(0, -1).some((line) => /[[{:,]$/.test(line.trimEnd()));
  const areMessages =
    lines.length > 1 && !goesOn && lines.some((line) => line.startsWith("{") && line.trimEnd().endsWith("}"));
  return areMessages ? lines.map((line, index) => convert(line, `${rowId}#${index + 1}`)) : [whole];
}

/** zlib stops at a zero after the data, whatever follows it. */
function gunzippedWhole(given: Buffer): Buffer {
  const options = { maxOutputLength: limits.rowBytes, info: true };
  const { buffer, engine } = gunzipSync(given, options) as unknown as { buffer: Buffer; engine: Zlib };
  if (given.subarray(engine.bytesWritten).some(Boolean)) throw new Error("data follows the gzip data");
  return buffer;
}

function unpacked(given: Buffer): Buffer | Failure {
  let bytes = given;
  try {
    if (given[0] === 0x1f && given[1] === 0x8b) bytes = gunzippedWhole(given);
  } catch (error) {
    if (error instanceof RangeError)
      return failWith("limit", null, `the size of the unpacked record ${pastLimit("rowBytes")}`);
    return failWith("encoding", null, "the record is gzip that is cut short or damaged");
  }
  return isUtf8(bytes) ? bytes : failWith("encoding", null, "the record is not UTF-8 text; send it as UTF-8");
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
