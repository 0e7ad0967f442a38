import { once } from "node:events";
import { createServer } from "node:http";
import { S3Client } from "@aws-sdk/client-s3";
import { expect, onTestFinished, test } from "vitest";
import { ObjectReplaced, s3Store } from "../../src/aws/store.ts";

const CONTENT = Buffer.from(Array.from({ length: 5000 }, (_, index) => index).join(","));

/** An S3 whose every answer breaks off after `most` bytes. */
async function flakyStore(most: number, etagOf = (_request: number) => '"v1"') {
  let requests = 0;
  const server = createServer((request, response) => {
    const rest = CONTENT.subarray(Number(/\d+/.exec(request.headers.range!)![0]));
    response.writeHead(206, { etag: etagOf(++requests), "content-length": rest.length }).flushHeaders();
    response.write(rest.subarray(0, most));
    setTimeout(() => (rest.length > most ? response.destroy() : response.end()), 20);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const endpoint = `http://127.0.0.1:${(server.address() as any).port}`;
  const credentials = { accessKeyId: "test", secretAccessKey: "test" };
  const store = s3Store(new S3Client({ endpoint, region: "us-east-1", credentials, forcePathStyle: true }), "bucket");
  return async () =>
    Buffer.concat(await Array.fromAsync(store.read({ key: "a", etag: '"v1"', size: CONTENT.length }, 0)));
}

test("a broken read goes on where it was", async () => {
  expect(await (await flakyStore(4000))()).toEqual(CONTENT);
});

test("a read that gets nowhere fails, and does not end as if the object had", async () => {
  await expect((await flakyStore(0))()).rejects.toThrow();
});

test("a read never joins two versions of an object", async () => {
  await expect((await flakyStore(4000, (request) => (request < 3 ? '"v1"' : '"v2"')))()).rejects.toThrow(
    ObjectReplaced,
  );
});
