import { streamHandler } from "../src/aws/messages/clean-stream.ts";
import { messageServices } from "../src/aws/messages/services.ts";

export const handler = streamHandler(messageServices());
