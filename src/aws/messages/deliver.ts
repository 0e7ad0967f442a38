import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import { clientConfig } from "../environment.ts";
import { sqsSender } from "../queues.ts";
import type { QueueServices } from "./clean-queue.ts";

export function deliverer(): QueueServices["deliver"] {
  const [send, lambda] = [sqsSender(), new LambdaClient(clientConfig)];
  return async (target, message) => {
    if ("queue" in target) return send(target.queue, message);
    // Waiting for the function makes its failure this message's, to be retried and at last kept as a dead letter.
    const { FunctionError } = await lambda.send(
      new InvokeCommand({ FunctionName: target.function, Payload: message.body }),
    );
    if (FunctionError) throw Object.assign(new Error("the target function failed"), { name: "TargetFailed" });
  };
}
