import { apiHandler } from "../src/aws/api.ts";
import { defineOperation } from "../src/operations/define.ts";

export const handler = apiHandler(defineOperation);
