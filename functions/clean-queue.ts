import { queueHandler } from "../src/aws/messages/clean-queue.ts";
import { deliverer } from "../src/aws/messages/deliver.ts";
import { messageServices } from "../src/aws/messages/services.ts";

export const handler = queueHandler({ ...messageServices(), deliver: deliverer() });
