// Ten times the input, along each dimension that has a limit, should cost about ten times as much and no more.
import { equal } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { clean } from "../../dist/lib/files/index.js";
import { convert, dispatch, infer } from "../../dist/lib/index.js";
import { median, ROUNDS, row } from "./measure.mjs";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const named = (count, make) => Object.fromEntries(times(count, (index) => [`n${index}`, make(index)]));
const file = (bytes) => async () => ({ ok: (await clean(Buffer.from(bytes))).cleaned > 0 });

/** A name that no cache has seen. */
let serial = 0;
const fresh = (types) => ({ types: { ...types, [`Unused${serial++}`]: {} } });

/** Each has the usual size, and makes the work for a size. */
const dimensions = {
  "values in a list": [
    20_000,
    (size) => {
      const list = times(size, (index) => `${index},5`);
      return () => convert(list, "HashSet<decimal>");
    },
  ],
  "values to infer from": [
    10_000,
    (size) => {
      const list = times(size, (index) => `${index}.25`);
      return () => infer(list);
    },
  ],
  definitions: [
    500,
    (size) => {
      const types = named(size, () => ({ fields: { a: "int32", b: "date?" } }));
      return () => convert(1, "int32", fresh(types));
    },
  ],
  fields: [
    1000,
    (size) => {
      const [fields, value] = [named(size, () => "int32"), named(size, String)];
      return () => convert(value, "Row", fresh({ Row: { fields } }));
    },
  ],
  "XML elements": [
    5000,
    (size) => {
      const xml = `<Row>${"<a>1</a>".repeat(size)}</Row>`;
      return () => dispatch(xml, { Row: "rows" }, { types: { Row: { fields: { a: "int32[]" } } } });
    },
  ],
  columns: [1000, (size) => file(`${times(size, (index) => `c${index}`)}\n${`${times(size, String)}\n`.repeat(30)}`)],
  "bytes in a row": [500_000, (size) => file(`a,b\n${`1,"${"word\n".repeat(size / 5)}"\n`.repeat(4)}`)],
  "rejected rows": [10_000, (size) => file(`a,b\n${'1,2\n3,4\n5,"6\n'.repeat(size)}`)],
  "gzipped rows": [100_000, (size) => file(gzipSync(`a,b\n${times(size, (index) => `${index},x\n`).join("")}`))],
};

async function seconds(work) {
  const before = process.cpuUsage();
  equal((await work()).ok, true);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const ratios = [];
for (const [name, [size, make]] of Object.entries(dimensions)) {
  const [usual, tenfold] = [make(size), make(10 * size)];
  const samples = [[], []];
  for (let round = 0; round <= ROUNDS; round++)
    for (const [index, work] of [usual, tenfold].entries()) samples[index].push(await seconds(work));
  ratios.push([name, median(samples[1].slice(1)) / median(samples[0].slice(1))]);
}
// Quadratic work would give 100. A larger heap alone gives somewhat more than 10.
const listed = ratios.map(([name, ratio]) => `${name} ${ratio.toFixed(0)}`).join(", ");
row(
  "CPU time for ten times the input",
  listed,
  "about 10",
  ratios.every(([, ratio]) => ratio < 20),
);
