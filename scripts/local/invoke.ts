import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { clientConfigFor, STACK } from "./addresses.ts";

/** Throws if the function does. */
export type Invoke = <T>(name: string, event: unknown) => Promise<T>;

export function invoker(port: number): Invoke {
  const lambda = new LambdaClient({ ...clientConfigFor(port), maxAttempts: 1 });
  return async (name, event) => {
    const { FunctionError, Payload } = await lambda.send(
      new InvokeCommand({ FunctionName: `${STACK}-${name}`, Payload: JSON.stringify(event) }),
    );
    if (FunctionError) throw new Error(`${name} failed`);
    return JSON.parse(Payload?.transformToString() || "null");
  };
}
