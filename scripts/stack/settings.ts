// What a stage can choose. It is kept in castiron.<stage>.json, and a variable wins. docs/deploying.md describes each.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { SourceBucket } from "../../src/aws/objects/sources.ts";
import { RequestError } from "../../src/base/errors.ts";
import { Failure } from "../../src/base/issues.ts";
import { parseJsonDocument } from "../../src/base/json-parse.ts";
import {
  checkMembers,
  checkShape,
  list,
  matching,
  object,
  required,
  type Shape,
  text,
  texts,
  wholeNumber,
} from "../../src/base/shapes.ts";

export const root = join(import.meta.dirname, "../..");

const EXAMPLE_MESSAGES = "examples/messages.json";

export interface Settings {
  /** Undefined for a stage that has none. */
  readonly file: string | undefined;
  /** The variables that are set. */
  readonly variables: readonly string[];
  readonly messages: string;
  readonly streamArn?: string;
  readonly alarmTopicArn?: string;
  readonly jwt?: { readonly issuer: string; readonly audience: readonly string[]; readonly scopes?: readonly string[] };
  readonly splitBytes?: number;
  readonly partBytes?: number;
  readonly kmsKeyArns: readonly string[];
  readonly corsOrigins: readonly string[];
  readonly sources: readonly SourceBucket[];
}

const arn = (service: string, rest: string): Shape<string> =>
  matching(`the ARN of a ${service} resource`, new RegExp(`^arn:[\\w-]+:${service}:[\\w-]+:\\d{12}:${rest}$`));
const size = wholeNumber(1, 2 ** 30 * 5);

const shapes = {
  messages: text,
  streamArn: arn("kinesis", "stream/[\\w.-]+"),
  alarmTopicArn: arn("sns", "[\\w.-]+"),
  jwt: object,
  splitBytes: size,
  partBytes: size,
  kmsKeyArns: list,
  corsOrigins: list,
  sources: list,
};
const jwtShapes = { issuer: required(text), audience: required(texts), scopes: texts };
const origin = matching(
  "an origin with no path, such as https://app.example.com, or *",
  /^(?:\*|https?:\/\/[\w.*-]+(?::\d+)?)$/,
);
const sourceShapes = {
  bucket: required(matching("a bucket's name", /^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/)),
  // A role's policy would take the others for wildcards and variables.
  prefix: matching("the start of a key, with no *, ?, $ or braces", /^[^*?${}]*$/),
  dataset: required(matching("a name of letters, digits, dots, dashes and underscores", /^\w[\w.-]*$/)),
};

/** A function's whole environment holds 4 KB. */
const MOST_SOURCE_BYTES = 2500;

export function readSettings(stage = process.env.CASTIRON_STAGE || "dev", env = process.env, folder = root): Settings {
  const name = `castiron.${stage}.json`;
  const file = existsSync(join(folder, name)) ? name : undefined;
  const parsed = file ? parseJsonDocument(readFileSync(join(folder, file), "utf8")) : {};
  if (parsed instanceof Failure) throw new RequestError(`${name} is ${parsed.issues[0]!.message}`);
  const stored = checkMembers(parsed, shapes, name);

  const variables: string[] = [];
  const variable = (key: string): string | undefined => {
    const value = env[`CASTIRON_${key}`] || undefined;
    if (value) variables.push(`CASTIRON_${key}`);
    return value;
  };
  const bytes = (key: string): number | undefined => {
    const value = variable(key);
    return value === undefined
      ? undefined
      : checkShape(/^\d+$/.test(value) ? Number(value) : value, size, `CASTIRON_${key}`);
  };
  const jwt = {
    issuer: variable("JWT_ISSUER") ?? stored.jwt?.issuer,
    audience: variable("JWT_AUDIENCE")?.split(",") ?? stored.jwt?.audience,
    scopes: variable("JWT_SCOPES")?.split(",") ?? stored.jwt?.scopes,
  };
  if (!stored.jwt && Boolean(jwt.issuer) !== Boolean(jwt.audience))
    throw new RequestError("set both CASTIRON_JWT_ISSUER and CASTIRON_JWT_AUDIENCE, or neither");
  const each = <T>(member: "kmsKeyArns" | "corsOrigins" | "sources", check: (item: unknown, path: string) => T): T[] =>
    (stored[member] ?? []).map((item, index) => check(item, `${name}.${member}.${index}`));
  const sources = each("sources", (item, path) => checkMembers(item, sourceShapes, path));
  if (Buffer.byteLength(JSON.stringify(sources)) > MOST_SOURCE_BYTES)
    throw new RequestError(`${name}.sources is longer than the ${MOST_SOURCE_BYTES} bytes that a function can be told`);
  return {
    file,
    variables,
    messages: variable("MESSAGES") ?? stored.messages ?? EXAMPLE_MESSAGES,
    streamArn: variable("STREAM_ARN") ?? stored.streamArn,
    alarmTopicArn: variable("ALARM_TOPIC_ARN") ?? stored.alarmTopicArn,
    jwt: (stored.jwt ?? jwt.issuer) ? checkMembers({ ...stored.jwt, ...jwt }, jwtShapes, `${name}.jwt`) : undefined,
    splitBytes: bytes("SPLIT_BYTES") ?? stored.splitBytes,
    partBytes: bytes("PART_BYTES") ?? stored.partBytes,
    kmsKeyArns: each("kmsKeyArns", (item, path) => checkShape(item, arn("kms", "key/[\\w-]+"), path)),
    corsOrigins: each("corsOrigins", (item, path) => checkShape(item, origin, path)),
    sources,
  };
}

export function messagesOf({ messages }: Settings): string {
  return readFileSync(resolve(root, messages), "utf8");
}

/** What a deploy says before it changes anything. */
export function describeSettings(stage: string, { file, variables, ...chosen }: Settings): string[] {
  const isSet = (value: unknown): boolean => value !== undefined && (value as unknown[]).length !== 0;
  const warnings = [
    resolve(root, chosen.messages) === resolve(root, EXAMPLE_MESSAGES) &&
      `the types and routes of messages are the example's; set messages in castiron.${stage}.json`,
    variables.length > 0 &&
      `a deploy without ${variables.join(", ")} undoes what they set; keep them in castiron.${stage}.json`,
    !chosen.alarmTopicArn && "the alarms notify nobody; set alarmTopicArn",
  ];
  return [
    `Settings for the stage ${stage}, from ${[file ?? "the defaults", ...variables].join(" and ")}:`,
    ...Object.entries(chosen).flatMap(([name, value]) => (isSet(value) ? [`  ${name}: ${JSON.stringify(value)}`] : [])),
    ...warnings.flatMap((warning) => (warning ? [`Warning: ${warning}`] : [])),
  ];
}

/** In base64, since Serverless would read braces in it as its own. */
export function sourcesVariable({ sources }: Settings): string {
  return Buffer.from(JSON.stringify(sources)).toString("base64");
}
