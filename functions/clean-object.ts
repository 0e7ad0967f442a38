import { bucketStore, sizeSetting, sourceBuckets } from "../src/aws/environment.ts";
import { discreetly } from "../src/aws/fault.ts";
import { objectHandler } from "../src/aws/objects/clean-object.ts";
import { splitStarter } from "../src/aws/objects/start-split.ts";
import { sqsRetrier } from "../src/aws/queues.ts";
import { powertoolsTelemetry } from "../src/aws/telemetry.ts";

export const handler = discreetly(
  objectHandler({
    store: bucketStore(),
    telemetry: powertoolsTelemetry(),
    splitBytes: sizeSetting("CASTIRON_SPLIT_BYTES"),
    startSplit: splitStarter(),
    sources: sourceBuckets(),
    retryAfter: sqsRetrier(),
  }),
);
