import { Writable } from "node:stream";
import { clean } from "../../src/files/index.ts";

/** A stream that keeps what it is given. */
export function collector() {
  const parts = [];
  const stream = new Writable({
    write(chunk, _, done) {
      parts.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { bytes: () => Buffer.concat(parts) });
}

export function jsonLines(bytes) {
  return bytes
    .toString()
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/** Cleans text, bytes or a stream of them, and gives all that comes out. */
export async function cleaned(input, request = {}) {
  const [rows, rejects] = [collector(), collector()];
  const report = await clean(typeof input === "string" ? Buffer.from(input) : input, { ...request, rows, rejects });
  return {
    report,
    bytes: rows.bytes(),
    get rows() {
      return jsonLines(rows.bytes());
    },
    rejects: jsonLines(rejects.bytes()),
    skipped: report.skipped.map(({ line }) => line),
    warnings: report.warnings.map(({ code }) => code),
    names: report.columns.map(({ name }) => name),
    types: report.columns.map(({ type }) => type),
  };
}

export async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export function schemaOf(fields, more = {}) {
  return { version: 1, type: "Row", types: { Row: { fields } }, ...more };
}

export function repeated(count, line) {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
}
