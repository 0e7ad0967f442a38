// The cost of one message, among few types and among many.
import { equal } from "node:assert/strict";
import { createDispatcher } from "../../dist/lib/index.js";
import { cpuSeconds, interleaved, median, row } from "./measure.mjs";

const MESSAGES = 200_000;

/** Each type has a handler of its own, and the messages take `inUse` of the types in turn. */
function trial(count, inUse) {
  const names = Array.from({ length: count }, (_, index) => `Event${index}`);
  const types = {
    Event: { abstract: true },
    ...Object.fromEntries(names.map((name) => [name, { extends: "Event", fields: { id: "int32", note: "string" } }])),
  };
  const { dispatch } = createDispatcher({ types }, Object.fromEntries(names.map((name) => [name, () => name])));
  const messages = Array.from({ length: 2000 }, (_, index) => ({
    $type: names[((index % inUse) * count) / inUse],
    id: String(index),
    note: "x",
  }));
  for (const message of messages) equal(dispatch(message).value, message.$type);
  return () =>
    cpuSeconds(() => {
      for (let index = 0; index < MESSAGES; index++) dispatch(messages[index % messages.length]);
    });
}

const samples = interleaved({ few: trial(20, 20), many: trial(2000, 20), all: trial(2000, 2000) });
const [few, many, all] = Object.values(samples).map((seconds) => ((median(seconds) / MESSAGES) * 1e6).toFixed(1));
row(
  "`dispatch` among 20 and 2,000 types",
  `${few} µs and ${many} µs a message; ${all} µs when all 2,000 come in turn`,
  "no growth",
  many <= 1.2 * few,
);
