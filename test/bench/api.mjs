// The local HTTP API under a bounded load. It measures serverless-offline far more than Castiron.
import { equal } from "node:assert/strict";
import { startStack } from "../e2e/stack.ts";
import { row } from "./measure.mjs";

const [WARM_UP, REQUESTS, AT_ONCE] = [500, 5000, 8];
const stack = await startStack();

async function load(count) {
  const latencies = [];
  let sent = 0;
  const start = performance.now();
  async function work() {
    while (sent < count) {
      const [value, before] = [sent++, performance.now()];
      const response = await fetch(`${stack.api}/v1/parse`, {
        method: "POST",
        body: JSON.stringify({ type: "int32", value: String(value) }),
      });
      equal((await response.json()).value, value);
      latencies.push(performance.now() - before);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return { rate: (1000 * count) / (performance.now() - start), latencies: latencies.sort((a, b) => a - b) };
}

try {
  await load(WARM_UP);
  const { rate, latencies } = await load(REQUESTS);
  const at = (share) => latencies[Math.floor(share * REQUESTS)].toFixed(0);
  row(
    `Local API, ${AT_ONCE} requests at once`,
    `${Math.round(rate)} a second; median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms`,
  );
} finally {
  await stack.stop();
}
