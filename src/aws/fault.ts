/** What a log may say of an error. The message is left out, since it can quote a user's text. */
export function describeFault(error: unknown): { fault: string; code?: string; status?: number; frames?: string[] } {
  if (!(error instanceof Error)) return { fault: typeof error };
  const { code, $metadata } = error as { code?: string; $metadata?: { httpStatusCode?: number } };
  const trace = error.stack?.slice(error.stack.indexOf(error.message) + error.message.length) ?? "";
  const frames = trace
    .split("\n")
    .filter((line) => line.startsWith("    at "))
    .slice(0, 8)
    .map((line) => line.trim());
  return { fault: error.name, code, status: $metadata?.httpStatusCode, frames };
}

/** Lambda logs what a handler throws, so this throws on only an error's name. */
export function discreetly<Event, Context, Result>(
  handler: (event: Event, context: Context) => Promise<Result>,
): typeof handler {
  return (event, context) =>
    handler(event, context).catch((error: unknown) => {
      const facts = describeFault(error);
      throw Object.assign(new Error(JSON.stringify(facts)), { name: facts.fault });
    });
}
