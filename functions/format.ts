import { apiHandler } from "../src/aws/api.ts";
import { formatOperation } from "../src/operations/format.ts";

export const handler = apiHandler(formatOperation);
