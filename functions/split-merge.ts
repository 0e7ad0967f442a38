import { bucketStore } from "../src/aws/environment.ts";
import { discreetly } from "../src/aws/fault.ts";
import { mergeHandler } from "../src/aws/objects/split-merge.ts";
import { sqsSender } from "../src/aws/queues.ts";
import { powertoolsTelemetry } from "../src/aws/telemetry.ts";

export const handler = discreetly(
  mergeHandler({ store: bucketStore(), telemetry: powertoolsTelemetry(), send: sqsSender() }),
);
