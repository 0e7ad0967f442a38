import { Failure } from "../base/issues.ts";
import { parseJson } from "../base/json-parse.ts";
import { printJson } from "../base/json-print.ts";

export const NO_ANSWER = "The local stack does not answer. Is npm start still running?";

/** Calls the real API. A refusal, or no answer at all, throws an error whose message can be shown. */
export async function post<Answer>(name: string, request: object): Promise<Answer> {
  const response = await fetch(`v1/${name}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: printJson(request),
  }).catch(() => undefined);
  // Parsed exactly, so that a long number is shown and downloaded with all its digits.
  const body = response && parseJson(await response.text());
  if (!response || body instanceof Failure) throw new Error(NO_ANSWER);
  if (!response.ok)
    throw new Error((body as { detail?: string }).detail ?? `The API answered with status ${response.status}.`);
  return body as Answer;
}

/** Wraps work so that only its latest call gets to show its outcome. */
export function latestOnly<T>(
  show: (result: T) => void,
  showError: (message: string) => void,
): (work: Promise<T>) => Promise<void> {
  let latest: Promise<T> | undefined;
  return async (work) => {
    latest = work;
    try {
      const result = await work;
      if (latest === work) show(result);
    } catch (error) {
      if (latest === work) showError((error as Error).message);
    }
  };
}
