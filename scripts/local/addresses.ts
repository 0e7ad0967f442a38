// Where the local stack listens. It checks no signatures, so it must never be reachable from another machine.
export const HOST = "127.0.0.1";
export const STACK = "castiron-dev";
export const BUCKET = "castiron-local";
export const REGION = "us-east-1";
export const credentials = { accessKeyId: "local", secretAccessKey: "local" };

/** Each service's distance from PORT. */
const OFFSETS = { api: 0, playground: 1, lambda: 2, storage: 3 };

export type Ports = Record<keyof typeof OFFSETS, number>;

export function portsFrom(given = "3000"): Ports {
  const port = Number(given);
  if (!/^\d+$/.test(given) || port < 1 || port > 65_535 - OFFSETS.storage)
    throw new Error(`PORT must be a number from 1 to 65532, not "${given}"`);
  return {
    api: port + OFFSETS.api,
    playground: port + OFFSETS.playground,
    lambda: port + OFFSETS.lambda,
    storage: port + OFFSETS.storage,
  };
}

export const urlOf = (port: number): string => `http://${HOST}:${port}`;

export const clientConfigFor = (port: number) => ({ endpoint: urlOf(port), region: REGION, credentials });
