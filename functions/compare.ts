import { apiHandler } from "../src/aws/api.ts";
import { compareOperation } from "../src/operations/compare.ts";

export const handler = apiHandler(compareOperation);
