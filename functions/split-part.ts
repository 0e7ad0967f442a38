import { bucketStore } from "../src/aws/environment.ts";
import { discreetly } from "../src/aws/fault.ts";
import { partHandler } from "../src/aws/objects/split-steps.ts";

export const handler = discreetly(partHandler(bucketStore()));
