import { apiHandler } from "../src/aws/api.ts";
import { enumOperation } from "../src/operations/enum.ts";

export const handler = apiHandler(enumOperation);
