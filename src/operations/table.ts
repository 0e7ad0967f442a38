import { bindOperation } from "./bind.ts";
import { castOperation } from "./cast.ts";
import { cleanOperation } from "./clean.ts";
import { compareOperation } from "./compare.ts";
import { convertOperation } from "./convert.ts";
import { defaultOperation } from "./default.ts";
import { defineOperation } from "./define.ts";
import { describeOperation } from "./describe.ts";
import { dispatchOperation } from "./dispatch.ts";
import { enumOperation } from "./enum.ts";
import { formatOperation } from "./format.ts";
import { getOperation } from "./get.ts";
import { inferOperation } from "./infer.ts";
import type { Operation } from "./operation.ts";
import { parseOperation } from "./parse.ts";

/** The one table behind the routes, the client, the CLI and the OpenAPI document. */
export const operations: readonly Operation[] = [
  parseOperation,
  convertOperation,
  formatOperation,
  inferOperation,
  enumOperation,
  defaultOperation,
  getOperation,
  bindOperation,
  compareOperation,
  castOperation,
  describeOperation,
  dispatchOperation,
  defineOperation,
  cleanOperation,
];
