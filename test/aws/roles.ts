// Holds each call that a handler makes on the store against the role that its function has in the template.
import { afterEach, expect } from "vitest";
import { queuesOf } from "../../scripts/stack/queues.ts";
import { roleResources } from "../../scripts/stack/roles.ts";
import { readSettings } from "../../scripts/stack/settings.ts";
import { idOf } from "../../scripts/stack/template.ts";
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

export function asRole(name: string, store: ObjectStore): ObjectStore {
  const settings = { ...readSettings("test", {}), sources: [SOURCE] };
  const role: any = roleResources([name], [], queuesOf([], false), settings)[`${idOf(name)}Role`];
  const statements = role.Properties.Policies[0].PolicyDocument.Statement;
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
