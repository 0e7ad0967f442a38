import { apiHandler } from "../src/aws/api.ts";
import { getOperation } from "../src/operations/get.ts";

export const handler = apiHandler(getOperation);
