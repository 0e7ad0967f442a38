import { apiHandler } from "../src/aws/api.ts";
import { inferOperation } from "../src/operations/infer.ts";

export const handler = apiHandler(inferOperation);
