import { apiHandler } from "../src/aws/api.ts";
import { bindOperation } from "../src/operations/bind.ts";

export const handler = apiHandler(bindOperation);
