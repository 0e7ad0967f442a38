// Logs and metrics for the event jobs. Neither ever holds a user's text, not even an object's key.
import { Logger } from "@aws-lambda-powertools/logger";
import { Metrics, MetricUnit } from "@aws-lambda-powertools/metrics";
import { describeFault } from "./fault.ts";

export interface Telemetry {
  /** `facts` are ids that AWS or Castiron made, and numbers. */
  done(event: string, facts: Readonly<Record<string, string | number>>): void;
  failed(id: string, error: unknown): void;
  /** A whole file could not be cleaned. */
  refused(facts: Readonly<Record<string, string | number>>): void;
  count(read: number, rejected: number): void;
}

export function powertoolsTelemetry(): Telemetry {
  const serviceName = process.env.CASTIRON_STACK ?? "castiron";
  const logger = new Logger({ serviceName });
  const metrics = new Metrics({ namespace: "Castiron", serviceName });
  return {
    done: (event, facts) => logger.info(event, facts),
    failed: (id, error) =>
      logger.error("failed, and is left for a retry or the dead letters", { id, ...describeFault(error) }),
    refused(facts) {
      logger.warn("object refused", facts);
      metrics.addMetric("Refused", MetricUnit.Count, 1);
      metrics.publishStoredMetrics();
    },
    count(read, rejected) {
      metrics.addMetric("Read", MetricUnit.Count, read);
      metrics.addMetric("Rejected", MetricUnit.Count, rejected);
      metrics.publishStoredMetrics();
    },
  };
}
