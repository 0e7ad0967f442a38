// The whole stack on 127.0.0.1, with no account and no Docker.
import { BUCKET, credentials, type Ports, portsFrom, REGION, STACK, urlOf } from "./local/addresses.ts";
import { startFunctions } from "./local/functions.ts";
import { invoker } from "./local/invoke.ts";
import { startPlayground } from "./local/playground.ts";
import { startPollers } from "./local/pollers.ts";
import { type Stop, serve } from "./local/servers.ts";
import { startSplitMachine } from "./local/split-machine.ts";
import { startStorage } from "./local/storage.ts";

function welcome({ api, playground, lambda, storage }: Ports): string {
  return `
Castiron is running. Ctrl-C stops it.

  Playground   ${urlOf(playground)}
  HTTP API     ${urlOf(api)}
  Lambda API   ${urlOf(lambda)}   (${STACK}-parse and so on)
  S3 and SQS   ${urlOf(storage)}   (the bucket ${BUCKET}, in memory)

Convert a value:

  curl ${urlOf(api)}/v1/parse -d '{"type":"decimal","value":"1.234,50"}'

Clean a file through the bucket:

  export AWS_ENDPOINT_URL=${urlOf(storage)} AWS_DEFAULT_REGION=${REGION} AWS_ACCESS_KEY_ID=${credentials.accessKeyId} AWS_SECRET_ACCESS_KEY=${credentials.secretAccessKey}
  aws s3 cp examples/orders.schema.json s3://${BUCKET}/schemas/orders.json
  aws s3 cp examples/orders.csv s3://${BUCKET}/incoming/orders/
  aws s3 cp s3://${BUCKET}/clean/orders/orders.csv.jsonl -
`;
}

const stops: Stop[] = [];

async function run(): Promise<void> {
  const ports = portsFrom(process.env.PORT || undefined);
  // A port that is taken is named before anything has started.
  for (const port of Object.values(ports)) await (await serve(port)).stop();

  console.log("Building and starting the functions…");
  const invoke = invoker(ports.lambda);
  const machine = await startSplitMachine(ports.storage, invoke);
  const functions = startFunctions(ports, machine.port);
  stops.push(machine.stop, functions.stop);
  const [storage] = await Promise.all([startStorage(ports.storage), functions.ready]);
  // Only now, since starting the functions has also built the page.
  stops.push(storage.stop, await startPlayground(ports), startPollers(ports.storage, storage.queues, invoke));
  console.log(welcome(ports));
  await functions.running;
}

async function stopAll(exitCode: number): Promise<never> {
  for (const stop of stops.toReversed()) await stop();
  process.exit(exitCode);
}

const interrupted = new Promise((resolve) => {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
});
try {
  await Promise.race([run(), interrupted]);
  await stopAll(0);
} catch (error) {
  console.error(`castiron: ${(error as Error).message}`);
  await stopAll(1);
}
