// Every way that AWS says "an object was put", brought to one form.
import { getOwn, isObject, type PlainObject } from "../../base/values.ts";

export interface Notice {
  readonly bucket: string;
  /** The key; or where its encoding is not certain, the ones to try in turn. */
  readonly keys: readonly string[];
  /** The same for each repeat of one event. */
  readonly id: string;
  /** A version of the object that planning has found cannot be split. */
  readonly unsplittable?: string;
}

/** What a split run sends to have an object looked at again. */
export function noticeMessage(notice: Notice): string {
  return JSON.stringify({ castiron: notice });
}

/** Throws for a message that is no notice at all, so that it ends among the dead letters and is not lost. */
export function noticesIn(event: unknown): Notice[] {
  if (typeof event === "string") return noticesIn(JSON.parse(event));
  if (!isObject(event)) throw new TypeError("not an event about an object");
  if (event.Event === "s3:TestEvent") return [];
  if (isObject(event.castiron)) return [event.castiron as unknown as Notice];
  if (event.Type === "Notification") return noticesIn(event.Message);
  if (isObject(event.Sns)) return noticesIn(event.Sns.Message);
  if (Array.isArray(event.Records)) return event.Records.flatMap(noticesIn);
  if (isObject(event.s3)) {
    const { bucket, key, id } = partsOf(event.s3, event.eventTime);
    return String(event.eventName).includes("ObjectCreated") ? [{ bucket, keys: [formDecoded(key)], id }] : [];
  }
  if (event.source !== "aws.s3" || !isObject(event.detail)) throw new TypeError("not an event about an object");
  // EventBridge's documents do not say whether it encodes keys.
  const { bucket, key, id } = partsOf(event.detail, event.id);
  return event["detail-type"] === "Object Created" ? [{ bucket, keys: [...new Set([key, formDecoded(key)])], id }] : [];
}

function partsOf(detail: PlainObject, otherId: unknown): { bucket: string; key: string; id: string } {
  const [bucket, object] = [detail.bucket, detail.object].map((part) => (isObject(part) ? part : {}));
  const [name, key] = [getOwn(bucket!, "name"), getOwn(object!, "key")];
  if (typeof name !== "string" || typeof key !== "string") throw new TypeError("the event names no object");
  return { bucket: name, key, id: String(object!.sequencer ?? otherId) };
}

function formDecoded(key: string): string {
  try {
    return decodeURIComponent(key.replaceAll("+", " "));
  } catch {
    return key;
  }
}
