import { RequestError } from "../base/errors.ts";
import { Failure } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { enforceLimit } from "../base/limits.ts";
import {
  checkMembers,
  described,
  flag,
  fromTexts,
  type Members,
  object,
  type Shapes,
  shape,
  text,
} from "../base/shapes.ts";
import { getOwn, type Occurrences, type PlainObject, setOwn } from "../base/values.ts";
import { parseQuery } from "../convert/query.ts";
import { cleanSource } from "../files/clean-file.ts";
import type { CleanOptions } from "../files/options.ts";
import { checkCleanOptions } from "../files/options.ts";
import { bytesSource } from "../files/read/input/source.ts";
import { fileShapes, parseSchema } from "../files/schema.ts";
import type { Sink } from "../files/write/writer.ts";
import { bytes as bytesScalar } from "../scalars/bytes.ts";
import { optionShapes } from "../scalars/check-options.ts";
import { contextMembers, type Operation, type Upload } from "./operation.ts";

/** An upload's body stands in for `base64`, without being encoded only to be decoded again. */
const content = shape<string | Uint8Array>(
  "text",
  text.schema,
  (value) => typeof value === "string" || value instanceof Uint8Array,
);

const members = {
  text: described(text, "the file, as text"),
  base64: described(content, "the file's bytes, in place of text"),
  schema: described(object, "the schema; without one, the types are inferred"),
  file: described(object, `what to pin rather than detect: ${Object.keys(fileShapes).join(", ")}`),
  asText: described(flag, "read every cell as the text it is"),
  nested: described(flag, "without a schema, infer types for the records and lists inside a row"),
  ...contextMembers,
};

const { format: inputFormat, ...otherFileShapes } = fileShapes;

export const pinParameters = { inputFormat, ...otherFileShapes };

/** What can be set in the query when the body is the file. The same names are the CLI's flags. */
export const uploadParameters = {
  schema: described(text, "the schema, as JSON"),
  asText: members.asText,
  nested: members.nested,
  ...pinParameters,
  ...optionShapes,
};

/** Sorts flat parameters into the members of a request. */
export function cleanOptionsOf(parameters: PlainObject): CleanOptions {
  const { schema, asText, nested, inputFormat: format, ...rest } = checkMembers(parameters, uploadParameters, "");
  const pick = (shapes: Shapes): PlainObject =>
    Object.fromEntries(Object.entries(rest).filter(([name]) => Object.hasOwn(shapes, name)));
  return {
    schema: schema === undefined ? undefined : parseSchema(schema),
    asText,
    nested,
    file: { ...pick(otherFileShapes), ...(format && { format }) },
    options: pick(optionShapes),
  };
}

function parametersOf(query: string): PlainObject {
  const parameters: PlainObject = {};
  for (const [name, given] of Object.entries(parseQuery(query))) {
    if (given instanceof Failure) throw new RequestError(`${name}: ${given.issues[0]!.message}`, name);
    setOwn(
      parameters,
      name,
      fromTexts(getOwn<Shapes[string]>(uploadParameters, name) ?? text, (given as Occurrences).values as string[]),
    );
  }
  return parameters;
}

/** A JSON body may be a request, or a file of JSON. Undefined means a request. */
function requestFrom({ bytes, query, contentType, wasText }: Upload): PlainObject | undefined {
  if (contentType.startsWith("multipart/"))
    throw new RequestError("send the file itself as the body, as application/octet-stream, and not a form", "body");
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isRequest(body, contentType)) {
    if (query !== "")
      throw new RequestError(
        "a JSON request takes its options in the body; a query goes with a file as the body",
        "query",
      );
    return undefined;
  }
  if (wasText && body.includes("\ufffd")) {
    throw new RequestError(
      "the body is not UTF-8, and bytes of it were lost on the way here; send it with content-type: application/octet-stream",
      "body",
    );
  }
  return { ...cleanOptionsOf(parametersOf(query)), base64: bytes };
}

function isRequest(body: Buffer, contentType: string): boolean {
  const start = body.toString("utf8", 0, 200);
  if (!/^application\/json\b/.test(contentType))
    return /^(?:$|application\/x-www-form)/.test(contentType) && /^\s*\{\s*"(?:text|base64|schema)"\s*:/.test(start);
  const lines = /^\s*(\{.*\})\s*\n\s*\S/.exec(body.toString("utf8", 0, 65_536));
  return !/^\s*\[/.test(start) && (!lines || parseJson(lines[1]!) instanceof Failure);
}

function contentOf({ text: given, base64 }: Members<typeof members>): Uint8Array {
  if ((given === undefined) === (base64 === undefined))
    throw new RequestError("give the file as text or as base64, and only one of them", "text");
  if (typeof base64 !== "string") return base64 ?? Buffer.from(given!);
  const standard = bytesScalar.textReader({ format: "base64" })(base64.trim());
  if (standard instanceof Failure) throw new RequestError(`base64: ${standard.issues[0]!.message}`, "base64");
  return Buffer.from(standard, "base64");
}

async function answer(given: unknown): Promise<string> {
  const request = checkMembers(given, members, "");
  const { types, schema } = request;
  const options = checkCleanOptions({
    ...request,
    schema: schema && types ? { ...schema, types: { ...types, ...(schema.types as PlainObject) } } : schema,
  } as CleanOptions);
  // Text has been decoded already, whatever encoding its schema pins.
  const decoded =
    request.text !== undefined && options.file.encoding !== undefined
      ? { ...options, file: { ...options.file, encoding: "utf-8" } }
      : options;

  let size = 0;
  const into =
    (parts: string[]): Sink =>
    async (lines) => {
      size += lines.length;
      enforceLimit("answerBytes", size, "the size of the answer");
      parts.push(lines.toString("utf8", 0, lines.length - 1).replaceAll("\n", ","));
    };
  const [rows, rejects]: [string[], string[]] = [[], []];
  const report = await cleanSource(bytesSource(contentOf(request)), decoded, {
    rows: into(rows),
    rejects: into(rejects),
  });
  return `{"ok":true,"value":[${rows}],"rejects":[${rejects}],"report":${printJson(report)}}`;
}

export const cleanOperation: Operation = {
  name: "clean",
  summary: "Clean a file: CSV or other text, JSON, XML or a workbook",
  members,
  extras: {
    rejects: "each bad row's line, raw text and issues",
    report: "what was read, detected, set aside and assumed",
  },
  example: {
    request: { text: "day;sum\n04.07.2021;1.234\n25.06.2021;12,5\n" },
    answer: {
      ok: true,
      value: [
        { day: "2021-07-04", sum: 1234 },
        { day: "2021-06-25", sum: 12.5 },
      ],
      rejects: [],
    },
  },
  answer,
  requestFrom,
};
