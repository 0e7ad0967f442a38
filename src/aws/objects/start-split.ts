import { SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import { clientConfig, setting } from "../environment.ts";
import type { ObjectServices } from "./clean-object.ts";

export function splitStarter(): ObjectServices["startSplit"] {
  const client = new SFNClient(clientConfig);
  return async (run) => {
    const execution = {
      stateMachineArn: setting("CASTIRON_SPLIT_MACHINE"),
      name: run.id,
      input: JSON.stringify({ run }),
    };
    await client.send(new StartExecutionCommand(execution)).catch((error: Error) => {
      if (error.name !== "ExecutionAlreadyExists") throw error;
    });
  };
}
