import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { HOST } from "./addresses.ts";

/** Undoes the starting of one service. */
export type Stop = () => Promise<unknown>;

/** Port 0 takes any that is free. */
export async function serve(port: number, listener?: RequestListener): Promise<{ port: number; stop: Stop }> {
  const server: Server = createServer(listener).listen(port, HOST);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE"
      ? new Error(`port ${port} is in use; stop what has it, or choose four free ones, as in PORT=4000 npm start`)
      : error;
  });
  const stop: Stop = () => {
    server.close().closeAllConnections();
    return once(server, "close");
  };
  return { port: (server.address() as AddressInfo).port, stop };
}

export async function bodyOf(request: IncomingMessage): Promise<Buffer> {
  return Buffer.concat(await request.toArray());
}
