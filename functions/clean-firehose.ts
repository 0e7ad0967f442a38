import { firehoseHandler } from "../src/aws/messages/clean-firehose.ts";
import { messageServices } from "../src/aws/messages/services.ts";

export const handler = firehoseHandler(messageServices());
