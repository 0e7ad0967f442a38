import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { clientConfig, regionalClients } from "../environment.ts";
import { sqsSender } from "../queues.ts";
import type { QueueServices } from "./clean-queue.ts";

export function deliverer(): QueueServices["deliver"] {
  const send = sqsSender();
  const lambdaFor = regionalClients((region) => new LambdaClient({ ...clientConfig, region }));
  return async (target, message) => {
    if ("queue" in target) return send(target.queue, message);
    // Waiting for the function makes its failure this message's, to be retried and at last kept as a dead letter.
    const { FunctionError } = await lambdaFor(target.function).send(
      new InvokeCommand({ FunctionName: target.function, Payload: message.body }),
    );
    if (FunctionError) throw Object.assign(new Error("the target function failed"), { name: "TargetFailed" });
  };
}
