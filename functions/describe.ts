import { apiHandler } from "../src/aws/api.ts";
import { describeOperation } from "../src/operations/describe.ts";

export const handler = apiHandler(describeOperation);
