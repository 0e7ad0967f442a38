// Output files appear whole or not at all: each is written beside its place, and renamed into it once all are done.
import {
  closeSync,
  fdatasync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { RequestError } from "../base/errors.ts";
import type { Sink } from "../files/write/writer.ts";
import { writeAll } from "./terminal.ts";

export interface OutputFiles {
  /** `-` is standard output. */
  open(flag: string, path: string): Sink;
  /** Puts the files in place, in the order they were opened. */
  commit(): void;
  /** Removes whatever was not committed. */
  discard(): void;
}

interface Pending {
  readonly flag: string;
  readonly descriptor: number;
  readonly temporary: string;
  readonly target: string;
}

const STANDARD_STREAMS = new Map([
  ["-", 1],
  ["/dev/stdout", 1],
  ["/dev/stderr", 2],
]);
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** `inputs` are the paths that must not be written over; `-` is standard input. */
export function outputFiles(inputs: readonly string[]): OutputFiles {
  const protectedFiles = inputs.map((path) => (path === "-" ? fstatSync(0) : statSync(path)));
  const pending: Pending[] = [];

  function refuseInput(flag: string, existing: Stats | undefined): void {
    if (!existing?.isFile() || !protectedFiles.some(({ dev, ino }) => dev === existing.dev && ino === existing.ino))
      return;
    throw new RequestError(`${flag} would write over an input; choose another path`);
  }

  function descriptorFor(flag: string, path: string): number {
    const standard = STANDARD_STREAMS.get(path);
    const existing = standard ? fstatSync(standard) : statSync(path, { throwIfNoEntry: false });
    refuseInput(path === "-" ? "standard output" : flag, existing);
    // A device or a pipe cannot be renamed into place.
    if (standard || (existing && !existing.isFile())) return standard ?? openSync(path, "w");
    const target = existing ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
    const rival = pending.find((file) => file.target === target);
    if (rival) throw new RequestError(`${rival.flag} and ${flag} name the same file; give each its own`);
    const temporary = join(
      dirname(target),
      `.${basename(target).slice(0, 60)}.${process.pid}.${pending.length}.partial`,
    );
    const descriptor = openSync(temporary, "wx", existing?.mode);
    pending.push({ flag, descriptor, temporary, target });
    return descriptor;
  }

  function discard(): void {
    for (const { temporary } of pending.splice(0)) rmSync(temporary, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }

  function interrupt(signal: NodeJS.Signals): void {
    discard();
    process.kill(process.pid, signal);
  }

  return {
    open(flag, path) {
      const descriptor = naming(path, () => descriptorFor(flag, path));
      if (pending.length === 1) for (const signal of SIGNALS) process.off(signal, interrupt).on(signal, interrupt);
      const temporary = pending.find((file) => file.descriptor === descriptor)?.temporary;
      const noteWritten = temporary === undefined ? undefined : earlyFlusher(temporary);
      return async (bytes) => {
        naming(path, () => writeAll(descriptor, bytes));
        noteWritten?.(bytes.length);
      };
    },
    commit() {
      for (const { descriptor, target } of pending) {
        naming(target, () => fsyncSync(descriptor));
        closeSync(descriptor);
      }
      // An old report must not stand beside new rows, not even if the process dies between two renames.
      if (pending.length > 1) rmSync(pending.at(-1)!.target, { force: true });
      for (const { temporary, target } of pending) renameSync(temporary, target);
    },
    discard,
  };
}

const FLUSH_EVERY_BYTES = 32 * 1024 * 1024;

/** Has the disk work while the rows are still being made. It has its own descriptor, so the last flush still sees any error. */
function earlyFlusher(path: string): (length: number) => void {
  let unflushed = 0;
  return (length) => {
    unflushed += length;
    if (unflushed < FLUSH_EVERY_BYTES) return;
    unflushed = 0;
    const descriptor = openSync(path, "r");
    fdatasync(descriptor, () => closeSync(descriptor));
  };
}

/** An error from the system names the user's path, and not a temporary one. */
function naming<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw Object.assign(error as Error, { path: path === "-" ? "standard output" : path });
  }
}
