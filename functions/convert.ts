import { apiHandler } from "../src/aws/api.ts";
import { convertOperation } from "../src/operations/convert.ts";

export const handler = apiHandler(convertOperation);
