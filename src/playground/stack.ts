// The page's side of `jobs.ts`.
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";
import { NO_ANSWER } from "./api.ts";
import type { FileRequest, Jobs, Message } from "./jobs.ts";

export interface Watch {
  readonly signal: AbortSignal;
  onShare?(share: number): void;
}

/** The stack has read the request, and cannot do it. */
export class Refusal extends Error {
  readonly member: string | undefined;

  constructor(message: string, member?: string) {
    super(message);
    this.member = member;
  }
}

/** Gives the id by which the stack knows the file. `fetch` does not say how far an upload has come. */
export function upload(file: File, { signal, onShare }: Watch): Promise<string> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.upload.addEventListener("progress", ({ loaded, total }) => onShare?.(loaded / total));
    request.addEventListener("loadend", () =>
      request.status === 200 ? resolve(request.responseText) : reject(new Error(request.responseText || NO_ANSWER)),
    );
    signal.addEventListener("abort", () => request.abort());
    request.open("PUT", "files");
    request.send(file);
  });
}

export async function job<Name extends keyof Jobs>(
  name: Name,
  { id, schema, file, edits }: FileRequest & { readonly id: string },
  request: Jobs[Name][0],
  { signal, onShare }: Watch,
): Promise<Jobs[Name][1]> {
  const body = printJson({ schema, file, edits, ...request });
  const response = await fetch(`files/${id}/${name}`, { method: "POST", body, signal }).catch(() => undefined);
  signal.throwIfAborted();
  if (!response?.ok) throw new Error((await response?.text()) || NO_ANSWER);
  for await (const line of linesOf(response.body!)) {
    // Parsed exactly, so that a schema's long numbers and the order of its fields stay as they are.
    const message = parseJson(line) as Message<Jobs[Name][1]>;
    if ("result" in message) return message.result;
    if ("refusal" in message) throw new Refusal(message.refusal, message.member);
    onShare?.(Number(printJson(message.share)));
  }
  throw new Error(NO_ANSWER);
}

async function* linesOf(body: NonNullable<Response["body"]>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  for (let [rest, piece] = ["", await reader.read()]; !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split("\n");
    rest = lines.pop()!;
    yield* lines;
  }
}

/** Gives a function that stops the work that it was last called for, and gives the signal for the next. */
export function oneAtATime(): () => AbortSignal {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
