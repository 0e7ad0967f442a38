// What a function knows of its stack, and the clients it talks to it with.
import { S3Client } from "@aws-sdk/client-s3";
import { type SourceBucket, withSources } from "./objects/sources.ts";
import { AT_ONCE, type ObjectStore, s3Store } from "./store.ts";

export function setting(name: "CASTIRON_BUCKET" | "CASTIRON_STACK" | "CASTIRON_SPLIT_MACHINE"): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set; serverless.yml sets it`);
  return value;
}

const MEBIBYTE = 1024 * 1024;
const USUAL_SIZES = { CASTIRON_SPLIT_BYTES: 512 * MEBIBYTE, CASTIRON_PART_BYTES: 128 * MEBIBYTE };

export function sizeSetting(name: keyof typeof USUAL_SIZES): number {
  const given = process.env[name];
  if (given && !/^[1-9]\d*$/.test(given)) throw new Error(`${name} must be a number of bytes`);
  return given ? Number(given) : USUAL_SIZES[name];
}

/** A connection that stalls becomes an error, and so a retry, well before the function's own timeout. */
export const clientConfig = { requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 } };

/** Gives the client for a queue or a function: one for its ARN's region, or for a plain name, the stack's own. */
export function regionalClients<Client>(make: (region: string | undefined) => Client): (name: string) => Client {
  const clients = new Map<string | undefined, Client>();
  return (name) => {
    const region = name.startsWith("arn:") ? name.split(":")[3] : undefined;
    if (!clients.has(region)) clients.set(region, make(region));
    return clients.get(region)!;
  };
}

export function sourceBuckets(): SourceBucket[] {
  return JSON.parse(Buffer.from(process.env.CASTIRON_SOURCES ?? "", "base64").toString() || "[]") as SourceBucket[];
}

export function bucketStore(): ObjectStore {
  // An emulator has no host name for each bucket.
  const forcePathStyle = Boolean(process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL);
  // Reads are ranges, which a whole object's checksum cannot vouch for.
  const requestHandler = { ...clientConfig.requestHandler, httpsAgent: { keepAlive: true, maxSockets: AT_ONCE } };
  const client = new S3Client({ requestHandler, forcePathStyle, responseChecksumValidation: "WHEN_REQUIRED" });
  return withSources(s3Store(client, setting("CASTIRON_BUCKET")), sourceBuckets(), (bucket) => s3Store(client, bucket));
}
