// Writes trips.jsonl and messages.jsonl.gz. It needs the .NET 10 SDK.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { messagesFile, parseLines, rewritten, type Trip, tripsFile } from "./recording.ts";

const printLines = (lines: readonly object[]) => lines.map((line) => `${JSON.stringify(line)}\n`).join("");

function dotnet(args: readonly string[], input = ""): string {
  const env = { ...process.env, TZ: "UTC" };
  return execFileSync("dotnet", ["run", ...args], { cwd: import.meta.dirname, env, input, encoding: "utf8" });
}

const written = parseLines<Omit<Trip, "ours" | "second">>(dotnet(["RoundTrip.cs", "--", "write"]));
const sent = written.map((trip) => ({ ...trip, ours: rewritten(trip.first, trip.type) }));
const answers = parseLines<Pick<Trip, "second">>(dotnet(["RoundTrip.cs", "--", "read"], printLines(sent)));

writeFileSync(tripsFile, printLines(sent.map((trip, index) => ({ ...trip, ...answers[index] }))));
writeFileSync(messagesFile, gzipSync(dotnet(["Serializers.cs"]), { level: 9 }));
