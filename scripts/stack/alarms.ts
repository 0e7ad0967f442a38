import { type Queue, queueId } from "./queues.ts";
import { idOf, type Resource, type Resources } from "./template.ts";

const PERIOD_SECONDS = 300;
const REJECTED_PERCENT = 5;

export function alarmResources(queues: readonly Queue[], topicArn: string | undefined): Resources {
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
      return [`${idOf(name)}Alarm`, alarm(`Work waits in ${name}. Mend the cause, then redrive it.`, 0, depth)];
    });
  return {
    ...Object.fromEntries(deadLetters),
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
