import { type Copier, NO, QUOTE } from "./copier.ts";
import { type Output, type Packed, pack, putPacked } from "./output.ts";

const DASH = 0x2d;
const GUID_LENGTH = 36;

/** Each hex digit, to what is written for it; 0 for any other byte. */
export function guidTable(takesCapitals: boolean): Uint8Array {
  const table = new Uint8Array(256);
  for (const digit of `0123456789abcdef${takesCapitals ? "ABCDEF" : ""}`)
    table[digit.charCodeAt(0)] = digit.toLowerCase().charCodeAt(0);
  return table;
}

export function copyGuid({ table }: Copier, input: Uint8Array, start: number, out: Output): number {
  const output = out.bytes;
  const to = out.length + 1;
  let strays = 0;
  // No branch for each byte: the four dashes are the only strays allowed, and are checked afterwards.
  for (let index = 0; index < GUID_LENGTH; index++) {
    const digit = table[input[start + index]!]!;
    output[to + index] = digit;
    strays += (digit - 1) >>> 31;
  }
  if (strays !== 4) return NO;
  for (let index = 8; index <= 23; index += 5) {
    if (input[start + index] !== DASH) return NO;
    output[to + index] = DASH;
  }
  output[to - 1] = QUOTE;
  output[to + GUID_LENGTH] = QUOTE;
  out.length = to + GUID_LENGTH + 1;
  return start + GUID_LENGTH;
}

/** Each state takes 512 bytes. The words that do not fit go to the grammar. */
const MOST_STATES = 1024;

/** A state machine that knows each word, and the JSON to write for it. */
export function wordMachine(words: Iterable<readonly [word: string, json: string]>): Pick<Copier, "steps" | "results"> {
  const steps = new Uint16Array(MOST_STATES * 256);
  const results: (Packed | undefined)[] = [undefined];
  for (const [word, json] of words) {
    const bytes = Buffer.from(word);
    if (results.length + bytes.length > MOST_STATES) continue;
    let state = 0;
    for (const byte of bytes) {
      steps[state * 256 + byte] ||= results.push(undefined) - 1;
      state = steps[state * 256 + byte]!;
    }
    results[state] = pack(json);
  }
  return { steps: steps.slice(0, results.length * 256), results };
}

/** Booleans and enums. */
export function copyWord({ steps, results }: Copier, input: Uint8Array, start: number, out: Output): number {
  let at = start;
  let state = 0;
  for (let next = steps[input[at]!]!; next !== 0; next = steps[(state << 8) | input[++at]!]!) state = next;
  const result = results[state];
  if (result === undefined) return NO;
  putPacked(out, result);
  return at;
}
