import { apiHandler } from "../src/aws/api.ts";
import { defaultOperation } from "../src/operations/default.ts";

export const handler = apiHandler(defaultOperation);
