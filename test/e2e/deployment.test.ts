import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join, parse } from "node:path";
import validateMachine from "asl-validator";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { operations } from "../../src/operations/table.ts";

const scratch = mkdtempSync(join(tmpdir(), "castiron-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** `serverless package`, with no credentials to be found. */
function packaged(name: string, settings: Record<string, string> = {}, stage = "dev") {
  const folder = join(scratch, name);
  const nowhere = {
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  };
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !key.startsWith("AWS_"))),
    ...nowhere,
    ...settings,
  };
  execFileSync(
    process.execPath,
    ["node_modules/serverless/bin/serverless.js", "package", "--package", folder, "--stage", stage],
    {
      env,
      stdio: "pipe",
    },
  );
  const { Resources } = JSON.parse(readFileSync(join(folder, "cloudformation-template-update-stack.json"), "utf8"));
  const all = (type: string): any[] =>
    Object.values<any>(Resources).flatMap((resource) =>
      resource.Type === `AWS::${type}` ? [resource.Properties] : [],
    );
  return { folder, Resources, all };
}

describe("by default", () => {
  let stack: ReturnType<typeof packaged>;
  beforeAll(() => {
    stack = packaged("default");
  });

  test("each operation has a route, which needs IAM and is throttled", () => {
    const routes = stack
      .all("ApiGatewayV2::Route")
      .map(({ RouteKey, AuthorizationType }) => [RouteKey, AuthorizationType]);
    expect(routes).toEqual(operations.map(({ name }) => [`POST /v1/${name}`, "AWS_IAM"]));
    expect(stack.all("ApiGatewayV2::Stage")[0].DefaultRouteSettings.ThrottlingRateLimit).toBeGreaterThan(0);
  });

  test("each function has only its own bundle, its own role, and logs that expire", () => {
    const names = readdirSync("functions").map((file) => parse(file).name);
    const functions = stack.all("Lambda::Function");
    expect(functions.map(({ FunctionName }) => FunctionName).sort()).toEqual(
      names.map((name) => `castiron-dev-${name}`).sort(),
    );
    expect(new Set(functions.map(({ Role }) => JSON.stringify(Role))).size).toBe(names.length);
    expect(stack.all("Logs::LogGroup").filter((group) => group.RetentionInDays)).toHaveLength(names.length);
    for (const name of names) {
      const files = Object.keys(unzipSync(readFileSync(join(stack.folder, `${name}.zip`))));
      expect(files).toContain(`dist/functions/${name}/index.mjs`);
      expect(files.filter((file) => !file.startsWith(`dist/functions/${name}/`))).toEqual([]);
    }
  });

  test("no role has a wildcard for an action or a resource, and a value function may only log", () => {
    const statementsOf = (role: any) => role.Policies.flatMap((policy: any) => policy.PolicyDocument.Statement);
    const grants = stack.all("IAM::Role").flatMap(statementsOf);
    expect(grants.filter(({ Action, Resource }) => /\*/.test(String(Action)) || Resource.includes("*"))).toEqual([]);
    expect(statementsOf(stack.Resources.ParseRole.Properties).flatMap(({ Action }: any) => Action)).toEqual([
      "logs:CreateLogStream",
      "logs:PutLogEvents",
    ]);
  });

  test("each consumed queue reports single failures, outlasts its function six times, and has an alarmed dead-letter queue", () => {
    const mappings = stack.all("Lambda::EventSourceMapping");
    expect(mappings).toHaveLength(2);
    for (const { EventSourceArn, FunctionName, FunctionResponseTypes } of mappings) {
      const [queue, consumer] = [EventSourceArn, FunctionName].map(
        (arn) => stack.Resources[arn["Fn::GetAtt"][0]].Properties,
      );
      expect(FunctionResponseTypes).toEqual(["ReportBatchItemFailures"]);
      expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * consumer.Timeout);
      expect(JSON.stringify(stack.all("CloudWatch::Alarm"))).toContain(
        queue.RedrivePolicy.deadLetterTargetArn["Fn::GetAtt"][0],
      );
    }
  });

  test("listeners take events from EventBridge, and SNS and EventBridge may send to both queues", () => {
    expect(stack.Resources.Bucket.Properties.NotificationConfiguration.EventBridgeConfiguration).toEqual({
      EventBridgeEnabled: true,
    });
    const senders = stack
      .all("SQS::QueuePolicy")
      .map(({ Queues, PolicyDocument }) => [
        Queues[0].Ref,
        PolicyDocument.Statement.map(({ Principal }: any) => Principal.Service.split(".")[0]),
      ]);
    expect(Object.fromEntries(senders)).toEqual({
      IncomingQueue: ["s3", "sns", "events"],
      MessagesQueue: ["sns", "events"],
    });
  });

  test("the state machine is valid, and hands the run from step to step", () => {
    const [{ DefinitionString, DefinitionSubstitutions }] = stack.all("StepFunctions::StateMachine");
    const filled = DefinitionString.replace(/\$\{(\w+)\}/g, (_, name) =>
      DefinitionSubstitutions[name]["Fn::Sub"].replace(/\$\{.*?\}/g, "aws"),
    );
    const machine = JSON.parse(filled);
    expect(validateMachine(machine).errors).toEqual([]);
    // A state that names no ResultPath replaces the run with its own result.
    const working = Object.values<any>(machine.States).filter(({ Type }) => Type === "Task" || Type === "Map");
    expect(working.map((state) => state.ResultPath)).toEqual(["$.step", null, "$.step"]);
  });
});

test("a stream, JWT and an alarm topic can be configured", () => {
  const [stream, topic] = [
    "arn:aws:kinesis:us-east-1:123456789012:stream/events",
    "arn:aws:sns:us-east-1:123456789012:alarms",
  ];
  const { all } = packaged("configured", {
    CASTIRON_STREAM_ARN: stream,
    CASTIRON_ALARM_TOPIC_ARN: topic,
    CASTIRON_JWT_ISSUER: "https://issuer.example.com",
    CASTIRON_JWT_AUDIENCE: "castiron",
  });
  expect(new Set(all("ApiGatewayV2::Route").map((route) => route.AuthorizationType))).toEqual(new Set(["JWT"]));
  expect(all("Lambda::EventSourceMapping").find(({ EventSourceArn }) => EventSourceArn === stream)).toMatchObject({
    FunctionResponseTypes: ["ReportBatchItemFailures"],
    MaximumRetryAttempts: 20,
    DestinationConfig: { OnFailure: { Destination: { "Fn::GetAtt": ["StreamDeadQueue", "Arn"] } } },
  });
  expect(all("CloudWatch::Alarm").map((alarm) => alarm.AlarmActions)).toEqual(Array(22).fill([topic]));
});

test("a stage's file gives CORS origins, keys and source buckets", () => {
  const key = "arn:aws:kms:us-east-1:123456789012:key/1";
  const sources = [{ bucket: "exports", prefix: "daily/", dataset: "orders" }];
  writeFileSync(
    "castiron.e2e.json",
    JSON.stringify({ corsOrigins: ["https://app.example.com"], kmsKeyArns: [key], sources }),
  );
  onTestFinished(() => rmSync("castiron.e2e.json"));
  const { all, Resources } = packaged("stage", {}, "e2e");
  expect(all("ApiGatewayV2::Api")[0].CorsConfiguration.AllowOrigins).toEqual(["https://app.example.com"]);
  expect(all("Events::Rule")[0].EventPattern.detail).toEqual({
    bucket: { name: ["exports"] },
    object: { key: [{ prefix: "daily/" }] },
  });
  expect(
    ["CleanStream", "SplitPart", "Parse"].map((name) => JSON.stringify(Resources[`${name}Role`]).includes(key)),
  ).toEqual([true, true, false]);
  expect(
    JSON.parse(atob(Resources.CleanDashobjectLambdaFunction.Properties.Environment.Variables.CASTIRON_SOURCES)),
  ).toEqual(sources);
});

test("a stage that no bucket could be named for is refused", () => {
  expect(() => packaged("refused", {}, "Prod")).toThrow(expect.objectContaining({ status: 1 }));
});

test("a value function's bundle holds no AWS SDK and no file code", () => {
  for (const { name } of operations.filter((operation) => operation.name !== "clean")) {
    expect([
      name,
      /@aws-sdk|smithy|node:(?:fs|zlib|stream)/.exec(readFileSync(`dist/functions/${name}/index.mjs`, "utf8"))?.[0],
    ]).toEqual([name, undefined]);
  }
});
