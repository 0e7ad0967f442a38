import { writeSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

import { withFlagNames } from "./flag-names.ts";

export const SOME_REJECTED = 1;
export const COULD_NOT_RUN = 2;

/** The argument with which the command runs as one of its own threads. */
export const SERVE_PARTS = "--serve-parts";

const [STDOUT, STDERR] = [1, 2];

/** The reader has seen enough, as `head` does. */
export class ClosedPipe extends Error {}

/** A file's text could otherwise move the cursor or recolour the screen. */
export function printable(text: string): string {
  return text.replace(/[^ -~\u00a0-\u2029\u202f-\u2065\u206a-\uffff]/g, (control) =>
    control === "\t" ? "\\t" : `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Writes all the bytes, even to a pipe that another program has left non-blocking. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN") throw code === "EPIPE" || code === "ECONNRESET" ? new ClosedPipe() : error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writeText(descriptor: number, text: string): void {
  try {
    writeAll(descriptor, Buffer.from(text));
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

export function print(line: string): void {
  writeText(STDOUT, `${line}\n`);
}

/** To standard error, so that standard output holds only the result. */
export function tell(lines: readonly string[]): void {
  writeText(STDERR, lines.map((line) => `${printable(line)}\n`).join(""));
}

export function redraw(line: string): void {
  writeText(STDERR, `\r\u001b[K${line}`);
}

export function explain(error: unknown): void {
  const { errno = 0, path, message, cause } = error as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno)?.[1];
  const detail = cause instanceof Error ? ` (${cause.message})` : "";
  tell([`castiron: ${reason && path ? `${path}: ${reason}` : withFlagNames(String(message)) + detail}`]);
}
