// Booleans and enums: a few known names, each with the JSON to write for it.
import { type Copier, NO } from "./copier.ts";
import { type Output, type Packed, pack, putPacked } from "./output.ts";

/** Each state takes 512 bytes. The names that do not fit go to the grammar. */
const MOST_STATES = 1024;

/** A state machine that knows each name, and the JSON to write for it. */
export function nameMachine(names: Iterable<readonly [name: string, json: string]>): Pick<Copier, "steps" | "results"> {
  const steps = new Uint16Array(MOST_STATES * 256);
  const results: (Packed | undefined)[] = [undefined];
  const packed = new Map<string, Packed>();
  for (const [name, json] of names) {
    const bytes = Buffer.from(name);
    if (results.length + bytes.length > MOST_STATES) continue;
    let state = 0;
    for (const byte of bytes) {
      steps[state * 256 + byte] ||= results.push(undefined) - 1;
      state = steps[state * 256 + byte]!;
    }
    if (!packed.has(json)) packed.set(json, pack(json));
    results[state] = packed.get(json);
  }
  return { steps: steps.slice(0, results.length * 256), results };
}

export function copyName({ steps, results }: Copier, input: Uint8Array, start: number, out: Output): number {
  let at = start;
  let state = 0;
  for (let next = steps[input[at]!]!; next !== 0; next = steps[(state << 8) | input[++at]!]!) state = next;
  const result = results[state];
  if (result === undefined) return NO;
  putPacked(out, result);
  return at;
}
