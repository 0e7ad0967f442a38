export const ROUNDS = Number(process.env.ROUNDS ?? 7);

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Runs each contender once in every round, so that a slow spell of the machine falls on all alike. */
export function interleaved(contenders, rounds = ROUNDS) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, run] of Object.entries(contenders)) samples[name].push(run());
  return samples;
}

export function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export function row(work, result, target, isMet) {
  console.log(
    `| ${work} | ${result} | ${target ?? ""} | ${target === undefined ? "" : isMet ? "met" : "**missed**"} |`,
  );
}

/** A row for how many times as fast Castiron is. */
export function versus(work, peer, theirs, ours, target, unit = "s") {
  const figures = `${Number(ours.toPrecision(3))} ${unit} against ${Number(theirs.toPrecision(3))}`;
  row(work, `${(theirs / ours).toFixed(1)}× ${peer} (${figures})`, target && `${target}×`, theirs / ours >= target);
}

/** One row in a form that every contender's output can be brought to. */
export function comparable({ amount, at, ref, ...rest }) {
  const instant = at && Date.parse(at.replace(" ", "T").replace(/(?:Z|\+00)?$/, "Z"));
  return JSON.stringify([
    amount === null ? null : Number(amount),
    instant,
    String(ref),
    Object.entries(rest).sort(([a], [b]) => (a < b ? -1 : 1)),
  ]);
}
