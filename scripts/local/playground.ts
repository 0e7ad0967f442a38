// Serves the playground's page and its work on files, and passes its other calls on to the real API, so that the page
// needs only one origin.
import { readdirSync, readFileSync } from "node:fs";
import { type IncomingMessage, type ServerResponse, request as send } from "node:http";
import { extname, join } from "node:path";
import { root } from "../stack/settings.ts";
import { HOST, type Ports, urlOf } from "./addresses.ts";
import { type Stop, serve } from "./servers.ts";
import { workbenchRoutes } from "./workbench/routes.ts";

const CONTENT_TYPES: Partial<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** The browser itself then refuses any outside request, and any script that a file's text might smuggle in. */
const POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export async function startPlayground(ports: Ports): Promise<Stop> {
  const folder = join(root, "dist/playground");
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  const document = JSON.parse(files.get("/openapi.json")!.toString()) as object;
  files.set(
    "/openapi.json",
    Buffer.from(JSON.stringify({ ...document, servers: [{ url: urlOf(ports.api) }] }, null, 2)),
  );

  const workbench = workbenchRoutes();
  const { stop } = await serve(ports.playground, (request, response) => {
    const path = request.url!.split("?", 1)[0]!.replace(/^\/$/, "/index.html");
    if (request.method === "POST" && /^\/v1\/\w+$/.test(path)) return forward(request, response, ports.api);
    if (/^\/files(?:\/|$)/.test(path)) return workbench(request, response);
    const file = files.get(path);
    const type = `${(file && CONTENT_TYPES[extname(path)]) ?? "text/plain"}; charset=utf-8`;
    response.writeHead(file ? 200 : 404, {
      "content-type": type,
      "content-security-policy": POLICY,
      "x-content-type-options": "nosniff",
    });
    response.end(file ?? "Not found");
  });
  return stop;
}

function forward(request: IncomingMessage, response: ServerResponse, port: number): void {
  const onward = send(
    { host: HOST, port, method: "POST", path: request.url, headers: request.headers, agent: false },
    (answer) => {
      answer.on("error", () => response.destroy()).pipe(response.writeHead(answer.statusCode!, answer.headers));
    },
  );
  // The page stops waiting whenever it is closed or reloaded.
  response.on("close", () => onward.destroy());
  request.pipe(onward).on("error", () => (response.headersSent ? response.destroy() : response.writeHead(502).end()));
}
