import { type Queue, queueId } from "./queues.ts";
import type { Settings } from "./settings.ts";
import { idOf, type Resource, type Resources, sub } from "./template.ts";

const PERIOD_SECONDS = 300;
const REJECTED_PERCENT = 5;
const HOUR_MILLIS = 3_600_000;

export function alarmResources(
  queues: readonly Queue[],
  jobs: readonly string[],
  { alarmTopicArn: topicArn, streamArn }: Settings,
): Resources {
  const alarm = (description: string, threshold: number, measure: object): Resource => ({
    Type: "AWS::CloudWatch::Alarm",
    Properties: {
      AlarmDescription: description,
      ComparisonOperator: "GreaterThanThreshold",
      Threshold: threshold,
      EvaluationPeriods: 1,
      TreatMissingData: "notBreaching",
      ...(topicArn && { AlarmActions: [topicArn] }),
      ...measure,
    },
  });
  const peak = (Namespace: string, MetricName: string, Name: string, Value: object): object => ({
    Namespace,
    MetricName,
    Dimensions: [{ Name, Value }],
    Statistic: "Maximum",
    Period: PERIOD_SECONDS,
  });
  const sum = (MetricName: string): object => ({
    Id: MetricName.toLowerCase(),
    ReturnData: false,
    MetricStat: {
      Metric: {
        Namespace: "Castiron",
        MetricName,
        Dimensions: [{ Name: "service", Value: { Ref: "AWS::StackName" } }],
      },
      Period: PERIOD_SECONDS,
      Stat: "Sum",
    },
  });

  const deadLetters = queues
    .filter(({ name }) => name.endsWith("-dead"))
    .map(({ name }) => {
      const depth = peak("AWS/SQS", "ApproximateNumberOfMessagesVisible", "QueueName", {
        "Fn::GetAtt": [queueId(name), "QueueName"],
      });
      // Its letters only say where the records are, so SQS has nothing to move back.
      const wayOut = name === "stream-dead" ? "run npm run redrive-stream" : "redrive it";
      return [`${idOf(name)}Alarm`, alarm(`Work waits in ${name}. Mend the cause, then ${wayOut}.`, 0, depth)];
    });
  const ofFunction = (metric: string, name: string): object =>
    peak("AWS/Lambda", metric, "FunctionName", sub(`{AWS::StackName}-${name}`));
  const ofJobs = jobs.flatMap((name) => [
    [
      `${idOf(name)}ErrorsAlarm`,
      alarm(`${name} has failed or timed out. See its logs.`, 0, ofFunction("Errors", name)),
    ],
    [
      `${idOf(name)}ThrottlesAlarm`,
      alarm(`${name} is throttled. Raise the account's concurrency.`, 0, {
        ...ofFunction("Throttles", name),
        EvaluationPeriods: 3,
      }),
    ],
  ]);
  const streamAge = alarm(
    "clean-stream is an hour behind, and a stream drops its records after a day unless told otherwise.",
    HOUR_MILLIS,
    ofFunction("IteratorAge", "clean-stream"),
  );
  return {
    ...Object.fromEntries([...deadLetters, ...ofJobs]),
    ...(streamArn && { StreamAgeAlarm: streamAge }),
    ApiErrorsAlarm: alarm(
      "The API has answered with a fault of its own: a function failed, timed out or was throttled.",
      0,
      peak("AWS/ApiGateway", "5xx", "ApiId", { Ref: "HttpApi" }),
    ),
    RefusedAlarm: alarm(
      "A whole file was refused. Its error is under reports/, or under refusals/.",
      0,
      peak("Castiron", "Refused", "service", { Ref: "AWS::StackName" }),
    ),
    SplitFailedAlarm: alarm(
      "A split run failed. Mend the cause, then redrive it.",
      0,
      peak("AWS/States", "ExecutionsFailed", "StateMachineArn", { Ref: "SplitMachine" }),
    ),
    RejectRateAlarm: alarm(
      `More than ${REJECTED_PERCENT}% of rows and messages are rejected. See rejects/ and reports/.`,
      REJECTED_PERCENT,
      {
        Metrics: [
          sum("Read"),
          sum("Rejected"),
          { Id: "percent", Expression: "IF(read > 0, 100 * rejected / read, 0)" },
        ],
      },
    ),
  };
}
