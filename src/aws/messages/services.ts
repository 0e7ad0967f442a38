// The real services behind the message jobs. Tests give the same handlers others.
import { readFileSync } from "node:fs";
import { bucketStore } from "../environment.ts";
import { powertoolsTelemetry } from "../telemetry.ts";
import { readMessageConfig } from "./config.ts";
import type { MessageServices } from "./records.ts";

/** The build puts the configuration beside each bundle, since it can outgrow the 4 KB of an environment. */
export function messageServices(): MessageServices {
  const config = readMessageConfig(readFileSync(new URL("messages.json", import.meta.url), "utf8"));
  return { config, store: bucketStore(), telemetry: powertoolsTelemetry() };
}
