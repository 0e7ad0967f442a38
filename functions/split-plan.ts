import { bucketStore, sizeSetting } from "../src/aws/environment.ts";
import { planHandler } from "../src/aws/objects/split-steps.ts";

export const handler = planHandler(bucketStore(), sizeSetting("CASTIRON_PART_BYTES"));
