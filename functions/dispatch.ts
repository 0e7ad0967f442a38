import { apiHandler } from "../src/aws/api.ts";
import { dispatchOperation } from "../src/operations/dispatch.ts";

export const handler = apiHandler(dispatchOperation);
