import { readSync } from "node:fs";
import { type FileHandle, mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

export type Chunks = AsyncIterable<Uint8Array>;

/** Bytes that can be read again, from any place. A chunk may be overwritten once the next is asked for. */
export interface Source {
  read(start?: number): Chunks;
  size(): Promise<number>;
}

export interface OpenSource extends Source {
  close(): Promise<void>;
}

const CHUNK_BYTES = 256 * 1024;

/** Most piped input is small, and then the disk is never touched. */
const SPOOL_MEMORY_BYTES = 4 * 1024 * 1024;

export function bytesSource(bytes: Uint8Array): OpenSource {
  return {
    async *read(start = 0) {
      for (let at = start; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
    size: async () => bytes.length,
    close: async () => {},
  };
}

/**
 * A pipe or a device has no size and cannot be read twice, so it is spooled. A thread that has nothing else to do
 * `mayBlock`, and then need not wait for a core on which another thread reads for it.
 */
export async function pathSource(path: string, mayBlock = false): Promise<OpenSource> {
  const file = await open(path, "r");
  const opened = await file.stat();
  if (!opened.isFile()) return spooledSource(file.createReadStream());
  return {
    async *read(start = 0) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      for (let at = start; at < opened.size; ) {
        const length = Math.min(CHUNK_BYTES, opened.size - at);
        const bytesRead = mayBlock
          ? readSync(file.fd, buffer, 0, length, at)
          : (await file.read(buffer, 0, length, at)).bytesRead;
        const now = at + bytesRead < opened.size && bytesRead > 0 ? opened : await file.stat();
        if (bytesRead === 0 || now.size !== opened.size || now.mtimeMs !== opened.mtimeMs) {
          throw new Error(`${path} changed while it was being read; try again once it is complete`);
        }
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    },
    size: async () => opened.size,
    close: () => file.close(),
  };
}

/** Keeps what a stream has given, so that inference and looking ahead can read it again. */
export function spooledSource(stream: AsyncIterable<Uint8Array | string>): OpenSource {
  const iterator = stream[Symbol.asyncIterator]();
  const memory = Buffer.allocUnsafe(SPOOL_MEMORY_BYTES);
  let overflow: FileHandle | undefined;
  let length = 0;
  let hasEnded = false;
  let pulling: Promise<void> | undefined;

  async function pull(): Promise<void> {
    const next = await iterator.next();
    hasEnded = next.done === true;
    const chunk = typeof next.value === "string" ? Buffer.from(next.value) : (next.value ?? new Uint8Array());
    const room = Math.max(0, memory.length - length);
    if (room > 0) memory.set(chunk.subarray(0, room), length);
    if (chunk.length > room) {
      overflow ??= await namelessFile();
      await overflow.appendFile(chunk.subarray(room));
    }
    length += chunk.length;
    pulling = undefined;
  }

  async function fillPast(offset: number): Promise<void> {
    while (length <= offset && !hasEnded) {
      pulling ??= pull();
      await pulling;
    }
  }

  return {
    async *read(start = 0) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      for (let at = start; ; ) {
        await fillPast(at);
        if (at >= length) return;
        const most = Math.min(CHUNK_BYTES, length - at);
        const chunk =
          at < memory.length
            ? memory.subarray(at, at + most)
            : buffer.subarray(0, (await overflow!.read(buffer, 0, most, at - memory.length)).bytesRead);
        at += chunk.length;
        yield chunk;
      }
    },
    async size() {
      await fillPast(Number.POSITIVE_INFINITY);
      return length;
    },
    async close() {
      await Promise.all([overflow?.close(), iterator.return?.()]);
    },
  };
}

/** A file that is gone once closed, even if the process is killed. */
export async function namelessFile(): Promise<FileHandle> {
  const folder = await mkdtemp(join(tmpdir(), "castiron-")).catch((error: NodeJS.ErrnoException) => {
    throw new Error(`no temporary file can be made in ${tmpdir()} (${error.code}); set TMPDIR to a folder with room`);
  });
  const file = await open(join(folder, "spool"), "a+", 0o600);
  await rm(folder, { recursive: true });
  return file;
}

/** The first `length` bytes, or all of them if there are fewer. */
export async function headOf(chunks: Chunks, length: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    parts.push(Buffer.from(chunk.subarray(0, length - total)));
    total += chunk.length;
    if (total >= length) break;
  }
  return Buffer.concat(parts);
}

/** All but the first `count` bytes. */
export async function* skipped(chunks: Chunks, count: number): Chunks {
  let left = count;
  for await (const chunk of chunks) {
    if (left < chunk.length) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

/** For a consumer that holds on to chunks, such as a Node stream. */
export async function* copied(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

/** A file's path, its bytes, or a stream of them. */
export type Input = string | Uint8Array | AsyncIterable<Uint8Array | string>;

export async function sourceOf(input: Input): Promise<OpenSource> {
  if (typeof input === "string") return pathSource(input);
  return input instanceof Uint8Array ? bytesSource(input) : spooledSource(input);
}
