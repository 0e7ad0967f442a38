// The local stack, started as `npm start` does, on four ports that are free.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { serve } from "../../scripts/local/servers.ts";

export async function isFree(port: number): Promise<boolean> {
  const server = await serve(port).catch(() => undefined);
  await server?.stop();
  return server !== undefined;
}

async function freePorts(): Promise<number> {
  // Below the range that the system hands out by itself.
  for (let port = 10_000 + (process.pid % 2000) * 10; ; port += 10) {
    if ((await Promise.all([0, 1, 2, 3].map((offset) => isFree(port + offset)))).every(Boolean)) return port;
  }
}

export async function startStack(env: Record<string, string> = {}) {
  const port = await freePorts();
  const child = spawn(process.execPath, ["scripts/start.ts"], { env: { ...process.env, PORT: String(port), ...env } });
  const closed = once(child, "close");
  let output = "";
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        output += data;
        if (output.includes("Castiron is running")) resolve(undefined);
      });
    }
    void closed.then(() => reject(new Error(output)));
  });

  const urlAt = (offset: number) => `http://127.0.0.1:${port + offset}`;
  const sdkAt = (offset: number) => ({
    endpoint: urlAt(offset),
    region: "us-east-1",
    credentials: { accessKeyId: "local", secretAccessKey: "local" },
  });
  return {
    port,
    api: urlAt(0),
    playground: urlAt(1),
    lambda: sdkAt(2),
    storage: sdkAt(3),
    output: () => output,
    /** Sends what Ctrl-C does, and gives the exit code. */
    async stop() {
      if (child.exitCode) throw new Error(output);
      child.kill("SIGINT");
      return (await closed)[0] as number;
    },
  };
}

export type Stack = Awaited<ReturnType<typeof startStack>>;

/** The first result that is not falsy. */
export async function eventually<T>(look: () => Promise<T | undefined | false>): Promise<T> {
  for (let tries = 0; tries < 900; tries++) {
    const found = await look();
    if (found) return found;
    await setTimeout(100);
  }
  throw new Error(`this never came true: ${look}`);
}
