import { bucketStore, sizeSetting } from "../src/aws/environment.ts";
import { discreetly } from "../src/aws/fault.ts";
import { planHandler } from "../src/aws/objects/split-steps.ts";

export const handler = discreetly(planHandler(bucketStore(), sizeSetting("CASTIRON_PART_BYTES")));
