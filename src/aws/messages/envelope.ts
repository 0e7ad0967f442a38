// A message's text and attributes, whether it came straight to the queue or inside an envelope of SNS's.
import type { SQSRecord } from "aws-lambda";
import { entriesOf, isObject, objectFrom, type PlainObject } from "../../base/values.ts";
import type { Outgoing } from "../queues.ts";

type Attributes = NonNullable<Outgoing["attributes"]>;

function attributeOf(DataType: string, value: string): Attributes[string] {
  return DataType.startsWith("Binary")
    ? { DataType, BinaryValue: Buffer.from(value, "base64") }
    : { DataType, StringValue: value };
}

function snsEnvelope(body: string): PlainObject | undefined {
  if (!body.includes('"TopicArn"')) return undefined;
  try {
    const envelope = JSON.parse(body) as PlainObject;
    const { Type, TopicArn, Message } = envelope;
    return Type === "Notification" && typeof TopicArn === "string" && typeof Message === "string"
      ? envelope
      : undefined;
  } catch {
    return undefined;
  }
}

export function contentOf({ body, messageAttributes = {} }: SQSRecord): { text: string; attributes: Attributes } {
  const envelope = snsEnvelope(body);
  const own = entriesOf(messageAttributes).map(
    ([name, { dataType, stringValue, binaryValue }]) =>
      [name, attributeOf(dataType, stringValue ?? binaryValue ?? "")] as const,
  );
  const published = entriesOf(isObject(envelope?.MessageAttributes) ? envelope.MessageAttributes : {}).flatMap(
    ([name, given]) => (isObject(given) ? [[name, attributeOf(String(given.Type), String(given.Value))] as const] : []),
  );
  return { text: (envelope?.Message as string | undefined) ?? body, attributes: objectFrom([...published, ...own]) };
}

/** SQS counts them towards a message's size. */
export function attributeBytes(attributes: Attributes): number {
  return entriesOf(attributes).reduce(
    (size, [name, { DataType, StringValue = "", BinaryValue }]) =>
      size + Buffer.byteLength(name + DataType + StringValue) + (BinaryValue?.length ?? 0),
    0,
  );
}
