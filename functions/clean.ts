import { apiHandler } from "../src/aws/api.ts";
import { cleanOperation } from "../src/operations/clean.ts";

export const handler = apiHandler(cleanOperation);
