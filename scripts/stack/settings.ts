// What a deployment can choose, all through the environment. docs/deploying.md describes each.
import { join, resolve } from "node:path";

const { env } = process;

export const root = join(import.meta.dirname, "../..");

export const messagesPath = resolve(root, env.CASTIRON_MESSAGES || "examples/messages.json");

export interface Settings {
  readonly streamArn: string | undefined;
  readonly alarmTopicArn: string | undefined;
  readonly jwt:
    | { readonly issuer: string; readonly audience: string[]; readonly scopes: string[] | undefined }
    | undefined;
}

export function readSettings(): Settings {
  const { CASTIRON_JWT_ISSUER: issuer, CASTIRON_JWT_AUDIENCE: audience, CASTIRON_JWT_SCOPES: scopes } = env;
  if (Boolean(issuer) !== Boolean(audience))
    throw new Error("set both CASTIRON_JWT_ISSUER and CASTIRON_JWT_AUDIENCE, or neither");
  return {
    streamArn: env.CASTIRON_STREAM_ARN || undefined,
    alarmTopicArn: env.CASTIRON_ALARM_TOPIC_ARN || undefined,
    jwt:
      issuer && audience
        ? { issuer, audience: audience.split(","), scopes: scopes ? scopes.split(",") : undefined }
        : undefined,
  };
}
