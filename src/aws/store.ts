import { PassThrough, type Readable } from "node:stream";
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import type { Chunks } from "../files/read/input/source.ts";
import { streamSink } from "../files/write/stream-sink.ts";
import type { Sink } from "../files/write/writer.ts";
import { contentTypeOf, copyObject } from "./copy-object.ts";

export interface Stored {
  readonly key: string;
  readonly etag: string;
}

export interface StoredObject extends Stored {
  readonly size: number;
}

/** An object being written. Nothing of it can be seen before `finish`. */
export interface PendingObject {
  readonly write: Sink;
  finish(): Promise<Stored>;
  /** Does nothing after `finish`. */
  abort(): Promise<void>;
}

/** One bucket. Whatever is not there is undefined. */
export interface ObjectStore {
  readonly bucket: string;
  head(key: string): Promise<StoredObject | undefined>;
  get(key: string): Promise<string | undefined>;
  /** Throws `ObjectReplaced` rather than give a byte of any other version. */
  read(object: StoredObject, start: number): Chunks;
  put(key: string, text: string, abortSignal?: AbortSignal): Promise<void>;
  create(key: string): PendingObject;
  copy(from: string, to: string): Promise<Stored>;
  list(prefix: string): Promise<Stored[]>;
  remove(key: string): Promise<void>;
}

export class ObjectReplaced extends Error {
  override name = "ObjectReplaced";
}

/** The emulator behind `npm start` refuses a request above 11 MiB. */
const PART_BYTES = 10 * 1024 * 1024;
const MOST_FRUITLESS_READS = 3;

const statusOf = (error: unknown): number | undefined =>
  (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;

/** How many requests are under way at once. A client has as many sockets. */
export const AT_ONCE = 128;

/** Gives the results in the items' order. */
export async function inGroups<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += AT_ONCE)
    results.push(...(await Promise.all(items.slice(start, start + AT_ONCE).map(work))));
  return results;
}

function orAbsent(error: unknown): undefined {
  if (statusOf(error) === 404 && (error as Error).name !== "NoSuchBucket") return undefined;
  throw error;
}

export function s3Store(client: S3Client, Bucket: string): ObjectStore {
  async function openAt({ key, etag }: StoredObject, start: number): Promise<Readable> {
    const command = new GetObjectCommand({ Bucket, Key: key, IfMatch: etag, Range: `bytes=${start}-` });
    const response = await client
      .send(command)
      .catch((error: unknown) => (statusOf(error) === 412 ? undefined : orAbsent(error)));
    if (response?.ETag === etag) return response.Body as Readable;
    (response?.Body as Readable | undefined)?.destroy();
    throw new ObjectReplaced("the object was replaced or removed while it was being read");
  }

  return {
    bucket: Bucket,
    async head(key) {
      const found = await client.send(new HeadObjectCommand({ Bucket, Key: key })).catch(orAbsent);
      return found && { key, etag: found.ETag!, size: found.ContentLength! };
    },
    async get(key) {
      const found = await client.send(new GetObjectCommand({ Bucket, Key: key })).catch(orAbsent);
      return found?.Body?.transformToString();
    },
    // A look-ahead may rest for minutes, and S3 closes an idle connection, so a broken read goes on where it was.
    async *read(object, start) {
      for (let [at, fruitless] = [start, 0]; at < object.size; ) {
        const [body, from] = [await openAt(object, at), at];
        try {
          for await (const chunk of body as AsyncIterable<Buffer>) {
            at += chunk.length;
            yield chunk;
          }
          if (at < object.size) throw new Error("the connection ended before the object did");
        } catch (error) {
          fruitless = at > from ? 0 : fruitless + 1;
          if (fruitless === MOST_FRUITLESS_READS) throw error;
        }
      }
    },
    async put(key, text, abortSignal) {
      const command = new PutObjectCommand({ Bucket, Key: key, Body: text, ContentType: contentTypeOf(key) });
      await client.send(command, { abortSignal });
    },
    create: (key) => startUpload(client, Bucket, key),
    async copy(from, to) {
      const { ContentLength = 0 } = await client.send(new HeadObjectCommand({ Bucket, Key: from }));
      return { key: to, etag: await copyObject(client, { bucket: Bucket, from, to, size: ContentLength }) };
    },
    async list(prefix) {
      const found: Stored[] = [];
      for await (const page of paginateListObjectsV2({ client }, { Bucket, Prefix: prefix })) {
        for (const { Key, ETag } of page.Contents ?? []) found.push({ key: Key!, etag: ETag! });
      }
      return found;
    },
    async remove(key) {
      await client.send(new DeleteObjectCommand({ Bucket, Key: key }));
    },
  };
}

function startUpload(client: S3Client, Bucket: string, key: string): PendingObject {
  const body = new PassThrough();
  const write = streamSink(body, "the upload");
  const params = { Bucket, Key: key, Body: body, ContentType: contentTypeOf(key) };
  const done = new Upload({ client, params, partSize: PART_BYTES, queueSize: 2 }).done();
  const ended = done.catch(() => {});
  return {
    // Once the upload has failed, nothing takes the bytes, and the write alone would wait for ever.
    async write(bytes) {
      // The stream only knows that it was aborted. The upload knows why.
      await Promise.race([write(bytes).catch(() => done), done]);
    },
    async finish() {
      body.end();
      return { key, etag: (await done).ETag! };
    },
    async abort() {
      body.destroy(new Error("the upload was given up"));
      await ended;
    },
  };
}
