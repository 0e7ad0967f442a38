import { bucketStore } from "../src/aws/environment.ts";
import { partHandler } from "../src/aws/objects/split-steps.ts";

export const handler = partHandler(bucketStore());
