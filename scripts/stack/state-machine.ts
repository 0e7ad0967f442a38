// A large file: plan some tasks and do them side by side, until the plan has none left; then move the parts into place.
import { allow, arnIn, arnOf, BUCKET_NAME, bucketArn, type Resources, roleFor, sub } from "./template.ts";

/** For each run. An account may by default run 1,000 functions at once. */
const PARTS_AT_ONCE = 200;

const STEPS = ["plan", "part", "merge"];

/** CloudFormation fills these in from `DefinitionSubstitutions`. */
const placeholder = (name: string): string => `\${${name}}`;

/** From its name, since the machine's own role has to name it. */
export const machineArn = arnIn("states", "stateMachine:{AWS::StackName}-split");

/** Every step can be repeated, so any failure is retried: a throttle patiently, anything else a few times. */
function task(name: string, result: object): object {
  return {
    Type: "Task",
    Resource: "arn:aws:states:::lambda:invoke",
    Parameters: { FunctionName: placeholder(name), "Payload.$": "$" },
    Retry: [
      {
        ErrorEquals: ["Lambda.TooManyRequestsException"],
        IntervalSeconds: 2,
        MaxAttempts: 30,
        MaxDelaySeconds: 60,
        JitterStrategy: "FULL",
      },
      { ErrorEquals: ["States.ALL"], IntervalSeconds: 5, MaxAttempts: 5, JitterStrategy: "FULL" },
    ],
    ...result,
  };
}

const keepProgress = { ResultSelector: { "progress.$": "$.Payload" }, ResultPath: "$.step" };
const bucket = placeholder("bucket");

const definition = {
  Comment: "Cleans one large object in parts",
  StartAt: "Plan",
  States: {
    Plan: task("plan", { ...keepProgress, Next: "Planned?" }),
    "Planned?": {
      Type: "Choice",
      Choices: [{ Variable: "$.step.progress.parts", NumericEquals: 0, Next: "Merge" }],
      Default: "Parts",
    },
    Parts: {
      Type: "Map",
      // Our own manifest of byte ranges: the built-in CSV reader drops surplus cells and backslashes without a word.
      ItemReader: {
        Resource: "arn:aws:states:::s3:getObject",
        ReaderConfig: { InputType: "JSON" },
        Parameters: { Bucket: bucket, "Key.$": "$.step.progress.manifest" },
      },
      ItemSelector: { "run.$": "$.run", "part.$": "$$.Map.Item.Value" },
      ItemProcessor: {
        ProcessorConfig: { Mode: "DISTRIBUTED", ExecutionType: "STANDARD" },
        StartAt: "Part",
        States: { Part: task("part", { ResultPath: null, End: true }) },
      },
      MaxConcurrency: PARTS_AT_ONCE,
      // Otherwise the children's outputs are gathered into the state, which holds only 256 KiB.
      ResultWriter: {
        Resource: "arn:aws:states:::s3:putObject",
        Parameters: { Bucket: bucket, Prefix: "work/results" },
      },
      ResultPath: null,
      Next: "Plan",
    },
    Merge: task("merge", { ...keepProgress, Next: "Merged?" }),
    "Merged?": {
      Type: "Choice",
      Choices: [{ Variable: "$.step.progress.isDone", BooleanEquals: false, Next: "Merge" }],
      Default: "Done",
    },
    Done: { Type: "Succeed" },
  },
};

const functionArn = (name: string): object => arnIn("lambda", `function:{AWS::StackName}-split-${name}`);
const executions = [":*", "/*:*"].map((suffix) => arnIn("states", `execution:{AWS::StackName}-split${suffix}`));

export const machineResources: Resources = {
  SplitMachine: {
    Type: "AWS::StepFunctions::StateMachine",
    Properties: {
      StateMachineName: sub("{AWS::StackName}-split"),
      RoleArn: arnOf("SplitMachineRole"),
      // As text, since Serverless strips nulls from a template, and `ResultPath: null` is what keeps the state.
      DefinitionString: JSON.stringify(definition),
      DefinitionSubstitutions: {
        bucket: sub(BUCKET_NAME),
        ...Object.fromEntries(STEPS.map((name) => [name, functionArn(name)])),
      },
    },
  },
  SplitMachineRole: roleFor("states", [
    allow(["lambda:InvokeFunction"], ...STEPS.map(functionArn)),
    allow(["s3:GetObject"], bucketArn("/work/*")),
    allow(["s3:PutObject", "s3:ListMultipartUploadParts", "s3:AbortMultipartUpload"], bucketArn("/work/results/*")),
    allow(["states:StartExecution"], machineArn),
    allow(["states:DescribeExecution", "states:StopExecution", "states:RedriveExecution"], ...executions),
  ]),
};
