// The real bundles, behind the HTTP API and the Lambda API of serverless-offline.
import { fork } from "node:child_process";
import { once } from "node:events";
import { devNull } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root } from "../stack/settings.ts";
import { BUCKET, credentials, HOST, type Ports, REGION, urlOf } from "./addresses.ts";
import type { Stop } from "./servers.ts";
import { MACHINE_ARN } from "./split-machine.ts";

/** If this process is killed, the child must not live on, holding the ports. */
const EXIT_WITH_PARENT = "data:text/javascript,process.on('disconnect', () => process.exit())";
const LINES_KEPT = 30;

/** None of the user's own AWS settings, so that no call can reach a real account. */
function environmentFor(ports: Ports, machinePort: number): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:AWS_|CASTIRON_JWT_)/.test(name))),
    AWS_ACCESS_KEY_ID: credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    AWS_REGION: REGION,
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_ENDPOINT_URL: urlOf(ports.storage),
    AWS_ENDPOINT_URL_LAMBDA: urlOf(ports.lambda),
    AWS_ENDPOINT_URL_SFN: urlOf(machinePort),
    POWERTOOLS_METRICS_DISABLED: "true",
  };
}

export interface Functions {
  /** Rejects, with the last of its output, if it ends first. */
  readonly ready: Promise<unknown>;
  /** Rejects if it ends without being stopped. */
  readonly running: Promise<void>;
  readonly stop: Stop;
}

export function startFunctions(ports: Ports, machinePort: number): Functions {
  const flags = [
    "--host",
    HOST,
    "--httpPort",
    String(ports.api),
    "--lambdaPort",
    String(ports.lambda),
    "--useInProcess",
    "--noAuth",
    "--noSponsor",
  ];
  const parameters = ["--param", `bucket=${BUCKET}`, "--param", `machine=${MACHINE_ARN}`];
  const child = fork(
    join(root, "node_modules/serverless/bin/serverless.js"),
    ["offline", "start", ...flags, ...parameters],
    {
      cwd: root,
      env: environmentFor(ports, machinePort),
      execArgv: ["--import", EXIT_WITH_PARENT],
      // In a group of its own, Ctrl-C reaches only this process, which then stops everything in order.
      detached: true,
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    },
  );
  const closed = once(child, "close");
  const recent: string[] = [];
  let isStopping = false;

  const isReady = new Promise<void>((resolve) => {
    for (const input of [child.stdout!, child.stderr!]) {
      createInterface({ input }).on("line", (line) => {
        if (recent.push(line) > LINES_KEPT) recent.shift();
        if (line.includes("Server ready")) resolve();
        // The functions' own logs, without the emulator's account of each request.
        if (line.startsWith('{"level"')) console.log(line);
      });
    }
  });
  const running = closed.then(() => {
    if (!isStopping) throw new Error(`the functions have stopped:\n${recent.join("\n")}`);
  });
  return {
    ready: Promise.race([isReady, running]),
    running,
    stop() {
      isStopping = true;
      // It holds nothing worth saving, and would otherwise wait for a function that is busy.
      child.kill("SIGKILL");
      return closed;
    },
  };
}
