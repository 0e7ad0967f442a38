import { apiHandler } from "../src/aws/api.ts";
import { parseOperation } from "../src/operations/parse.ts";

export const handler = apiHandler(parseOperation);
