// Holds each call that a handler makes against the role that its function has in the template.
import { isDeepStrictEqual } from "node:util";
import { afterEach, expect } from "vitest";
import { queueId, queuesOf } from "../../scripts/stack/queues.ts";
import { roleResources } from "../../scripts/stack/roles.ts";
import { readSettings } from "../../scripts/stack/settings.ts";
import { machineArn } from "../../scripts/stack/state-machine.ts";
import { arnIn, arnOf, idOf } from "../../scripts/stack/template.ts";
import type { ObjectStore } from "../../src/aws/store.ts";

export const SOURCE = { bucket: "exports", prefix: "daily/", dataset: "stock" };

/** An absent key is 404, and not 403, only to a role that may list. */
const found = (key) => [["GetObject", key], ["ListBucket"]];
const NEEDS = {
  head: found,
  get: found,
  read: ({ key }) => [["GetObject", key]],
  put: (key) => [["PutObject", key]],
  create: (key) => [
    ["PutObject", key],
    ["AbortMultipartUpload", key],
  ],
  copy: (from, to) => [
    ["GetObject", from],
    ["PutObject", to],
  ],
  list: () => [["ListBucket"]],
  remove: (key) => [["DeleteObject", key]],
};

export const denied: string[] = [];
afterEach(() => expect(denied.splice(0)).toEqual([]));

function statementsOf(name: string, targets = []) {
  const settings = { ...readSettings("test", {}), sources: [SOURCE] };
  const role: any = roleResources([name], targets, queuesOf(targets, false), settings)[`${idOf(name)}Role`];
  return role.Properties.Policies[0].PolicyDocument.Statement;
}

const queueArn = (queue: string) => (queue.startsWith("arn:") ? queue : arnOf(queueId(queue)));
const toQueue = (queue: string) => [["sqs:GetQueueUrl", "sqs:SendMessage"], queueArn(queue)];
const OTHER_NEEDS = {
  send: toQueue,
  deliver: (target) =>
    target.queue ? toQueue(target.queue) : [["lambda:InvokeFunction"], arnIn("lambda", `function:${target.function}`)],
  retryAfter: () => [["sqs:GetQueueUrl", "sqs:ChangeMessageVisibility"], queueArn("incoming")],
  startSplit: () => [["states:StartExecution"], machineArn],
};

/** A handler's services, with its calls on the store, queues, functions and the state machine all held. */
export function servicesAs(name: string, services: any): any {
  const statements = statementsOf(name, services.config?.targets);
  const held = Object.entries(OTHER_NEEDS).map(([method, needs]: any) => [
    method,
    services[method] &&
      ((...given) => {
        const [actions, resource] = needs(...given);
        const grants = statements.filter(({ Resource }) => Resource.some((each) => isDeepStrictEqual(each, resource)));
        for (const action of actions)
          if (!grants.some(({ Action }) => Action.includes(action))) denied.push(`${name}: ${action}`);
        return services[method](...given);
      }),
  ]);
  return { ...services, ...Object.fromEntries(held), store: asRole(name, services.store) };
}

export function asRole(name: string, store: ObjectStore): ObjectStore {
  const statements = statementsOf(name);
  const bucket = store.bucket === SOURCE.bucket ? SOURCE.bucket : "own";
  const allows = (action, key) =>
    statements.some(
      ({ Action, Resource }) =>
        Action.includes(`s3:${action}`) &&
        Resource.some((resource) => {
          const allowed = resource["Fn::Sub"].split(":::")[1].replace(/^[^/]*Region\}/, "own");
          return key === undefined
            ? allowed === bucket
            : allowed.endsWith("*") && `${bucket}/${key}`.startsWith(allowed.slice(0, -1));
        }),
    );
  const held = Object.entries(NEEDS).map(([method, needs]: any) => [
    method,
    (...given) => {
      for (const [action, key] of needs(...given))
        if (!allows(action, key)) denied.push(`${name}: ${action} ${key ?? ""}`);
      return store[method](...given);
    },
  ]);
  return { ...store, ...Object.fromEntries(held) };
}
