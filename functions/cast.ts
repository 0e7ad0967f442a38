import { apiHandler } from "../src/aws/api.ts";
import { castOperation } from "../src/operations/cast.ts";

export const handler = apiHandler(castOperation);
