// The playground's files. They are too large for a request to a function, so the same engine reads them in this process.
//   PUT /files             keeps the body, and gives its id
//   POST /files/<id>/<job> does a job of `src/playground/jobs.ts` on it
//   GET /files/<id>        gives it back, as for a download
import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { describeFault } from "../../../src/aws/fault.ts";
import { RequestError } from "../../../src/base/errors.ts";
import { parseJsonDocument } from "../../../src/base/json-parse.ts";
import { printJson } from "../../../src/base/json-print.ts";
import { isObject } from "../../../src/base/values.ts";
import {
  type Chunks,
  copied,
  type OpenSource,
  type Source,
  spooledSource,
} from "../../../src/files/read/input/source.ts";
import type { Message } from "../../../src/playground/jobs.ts";
import { bodyOf } from "../servers.ts";
import { type Keep, runJob } from "./jobs.ts";

const LARGEST_FILE = 2 * 1024 ** 3;
/** Uploads and downloads together. They lie in temporary files, and the one that was used longest ago goes first. */
const MOST_KEPT = 8;
const PROGRESS_MILLIS = 100;

export function workbenchRoutes(): (request: IncomingMessage, response: ServerResponse) => void {
  const kept = new Map<string, OpenSource>();

  const keep: Keep = async (chunks: Chunks) => {
    const [id, source] = [randomUUID(), spooledSource(chunks)];
    await source.size().catch(async (error: unknown) => {
      await source.close();
      throw error;
    });
    kept.set(id, source);
    for (const [oldest, old] of [...kept].slice(0, -MOST_KEPT)) if (kept.delete(oldest)) await old.close();
    return id;
  };

  async function route(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const [, , id = "", job] = request.url!.split("/");
    const reply = (status: number, text: string): unknown =>
      response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
    // Another site's page cannot send a PUT without asking first, and cannot guess an id.
    if (request.method === "PUT" && id === "") {
      if (Number(request.headers["content-length"]) <= LARGEST_FILE) return reply(200, await keep(request));
      return reply(
        413,
        "The playground takes files of up to 2 GB. Run castiron clean on this one, or put it in the bucket.",
      );
    }
    const source = kept.get(id);
    if (!source) return reply(404, "The local stack no longer has this file. Choose it again.");
    kept.delete(id);
    kept.set(id, source);
    if (request.method === "POST" && job) return answer(job, source, keep, request, response);
    response.writeHead(200, {
      "content-type": "application/octet-stream",
      "content-disposition": "attachment",
      "content-length": await source.size(),
      "x-content-type-options": "nosniff",
    });
    return pipeline(copied(source.read()), response);
  }

  return (request, response) => void route(request, response).catch(() => response.destroy());
}

async function answer(
  job: string,
  source: Source,
  keep: Keep,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const given = parseJsonDocument((await bodyOf(request)).toString());
  const send = (message: Message<unknown>): unknown => response.write(`${printJson(message)}\n`);
  response.writeHead(200, { "content-type": "application/x-ndjson", "x-content-type-options": "nosniff" });
  try {
    if (!isObject(given)) throw new RequestError("the request must be a JSON object");
    send({ result: await runJob(job, await watched(source, response, (share) => send({ share })), given, keep) });
  } catch (error) {
    if (error instanceof RequestError) send({ refusal: error.message, member: error.member });
    else if (!response.destroyed) {
      console.error(JSON.stringify({ level: "ERROR", message: "the playground failed", ...describeFault(error) }));
      send({ refusal: "Castiron failed; the fault is in the output of npm start" });
    }
  }
  response.end();
}

/** The same bytes, which say how far they have been read, and stop once the page no longer waits. */
async function watched(source: Source, response: ServerResponse, onShare: (share: number) => void): Promise<Source> {
  const size = await source.size();
  let next = Date.now() + PROGRESS_MILLIS;
  return {
    size: source.size,
    async *read(start = 0) {
      let at = start;
      for await (const chunk of source.read(start)) {
        yield chunk;
        at += chunk.length;
        if (Date.now() < next) continue;
        next = Date.now() + PROGRESS_MILLIS;
        onShare(at / size);
        // The stack's other services share this thread.
        await setImmediate();
        if (response.destroyed) throw new Error("the page no longer waits");
      }
    },
  };
}
