// A table's figures, as far as adding them up needs. A sum is only evidence, so doubles will do.

import { readWithMark, splitNumber } from "../../scalars/numbers/grammar.ts";
import { plainCharacters } from "../../scalars/plain-text.ts";
import { COMMA, DASH, isDigit, NO, POINT } from "../ascii.ts";
import { isYear } from "./categories.ts";
import type { Pattern } from "./pattern.ts";

/** A column of figures, and the byte of its decimal mark: `NO` if no cell shows one. */
export interface Measure {
  readonly column: number;
  readonly mark: number;
}

/** More columns prove no more. */
const MOST_MEASURES = 12;

export function measuresOf({ rows, typed, columns }: Pattern): Measure[] {
  const cellsIn = (column: number): string[] => rows.map(({ cells }) => cells[column] ?? "");
  const numbers = typed.filter((column) => columns[column]!.category === "number");
  // Years are no figures, unless there are no others.
  const figures = numbers.filter((column) => cellsIn(column).some((cell) => /\d/.test(cell) && !isYear(cell)));
  return (figures.length > 0 ? figures : numbers)
    .slice(0, MOST_MEASURES)
    .map((column) => ({ column, mark: markOf(cellsIn(column)) }));
}

function markOf(cells: readonly string[]): number {
  for (const cell of cells) {
    const written = /[.,]/.test(cell) ? splitNumber(cell) : undefined;
    const [byPoint, byComma] = written ? [readWithMark(written, "."), readWithMark(written, ",")] : [];
    if (!byPoint !== !byComma) return byPoint ? POINT : COMMA;
  }
  return NO;
}

const [OPEN_BRACKET, LETTER_E, MINUS_SIGN_END] = [0x28, 0x65, 0x92];

/** A figure, and the worth of its last digit. It is filled again for each cell. */
export interface Amount {
  value: number;
  unit: number;
}

/** Takes the digits and the sign of a cell that is known to be among numbers. The value is NaN if it has no digit. */
export function readAmount(bytes: Buffer, start: number, end: number, mark: number, into: Amount): Amount {
  let [digits, count, scale, sign] = [0, 0, 0, 1];
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (isDigit(byte)) {
      digits = digits * 10 + (byte & 15);
      count++;
      scale *= 10;
    } else if (byte === mark || (byte === POINT && mark === NO && !hasGroupAt(bytes, at + 1, end))) scale = 1;
    else if (byte === DASH || byte === OPEN_BRACKET || (byte === MINUS_SIGN_END && bytes[at - 1] === 0x88)) sign = -1;
    else if ((byte | 0x20) === LETTER_E && count > 0) {
      const exponent = Number(bytes.toString("latin1", at + 1, end));
      if (exponent) scale = (scale || 1) / 10 ** exponent;
      break;
    }
  }
  if (count === 0 && end > start) {
    // The digits may be of another script.
    const plain = Buffer.from(plainCharacters(bytes.toString("utf8", start, end)));
    if (plain.some(isDigit)) return readAmount(plain, 0, plain.length, mark, into);
  }
  into.unit = 1 / (scale || 1);
  into.value = count === 0 ? Number.NaN : (sign * digits) / (scale || 1);
  return into;
}

function hasGroupAt(bytes: Buffer, start: number, end: number): boolean {
  let at = start;
  while (at < end && isDigit(bytes[at]!)) at++;
  return at - start === 3;
}
