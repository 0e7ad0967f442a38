// The Kinesis Producer Library packs many records into one: four magic bytes, a protobuf message, and its MD5.
import { createHash } from "node:crypto";

const MAGIC = Buffer.from("f3899ac2", "hex");
const DIGEST_BYTES = 16;

/** The number of the field that repeats the records, and within each, of the field that holds its data. */
const PAYLOAD_FIELD = 3;
const [VARINT, LENGTH_PREFIXED] = [0, 2];

/** The records inside an aggregated one. Anything else, a damaged aggregate too, is one record as it stands. */
export function userRecordsOf(bytes: Buffer): Buffer[] {
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) return [bytes];
  const message = bytes.subarray(MAGIC.length, -DIGEST_BYTES);
  const isWhole = createHash("md5").update(message).digest().equals(bytes.subarray(-DIGEST_BYTES));
  const records = isWhole ? payloadsOf(message)?.map((record) => payloadsOf(record)?.[0]) : undefined;
  return records?.length && records.every((record) => record !== undefined) ? records : [bytes];
}

function payloadsOf(message: Buffer): Buffer[] | undefined {
  const payloads: Buffer[] = [];
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let weight = 1; at < message.length; weight *= 128) {
      const byte = message[at++]!;
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    return Number.NaN;
  };
  while (at < message.length) {
    const [tag, value] = [varint(), varint()];
    if (tag % 8 === VARINT) continue;
    if (tag % 8 !== LENGTH_PREFIXED || !(at + value <= message.length)) return undefined;
    if (tag >> 3 === PAYLOAD_FIELD) payloads.push(message.subarray(at, at + value));
    at += value;
  }
  return payloads;
}
