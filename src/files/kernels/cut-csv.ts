// Cuts the usual delimited rows into cells, and leaves any other row to `scanRow`.
import { BACKSLASH, CR, LF, NO, QUOTE, SPACE } from "../ascii";
import { ROW_CELL, SPECIAL_CELL, TEXT_CELL } from "../codes";
import { Bytes, CellBatch, Cursor, findSpecial, specialBits } from "./memory";

@unmanaged
class CsvForm {
  delimiter!: i32;
  quote!: i32;
  trims!: i32;
  /** A backslash escapes what follows it. */
  hasEscapes!: i32;
  /** How many blank cells come before the first column, how many columns there are, and how many cells in all. */
  margin!: i32;
  width!: i32;
  count!: i32;
  longestRow!: i32;
}

/** How many line breaks the row at hand has inside quotes. */
let breaks = 0;

/** Adds rows that start before `limit`, up to `mostRows` in the batch, for as long as they are plain. */
export function cutCsvRows(
  form: CsvForm,
  batch: CellBatch,
  cursor: Cursor,
  limit: i32,
  windowEnd: i32,
  mostRows: i32,
  firstLine: f64,
): void {
  const bytes = batch.text.bytes;
  while (cursor.at < limit && cursor.rowCount < mostRows) {
    const start = cursor.at;
    const row = cursor.cellCount;
    const length = batch.text.length;
    breaks = 0;
    const end = cutCells(form, batch, bytes, start, row + 1);
    if (end === NO || !isPlain(form, bytes, start, end, windowEnd) || !isFilled(form, batch, row + 1)) {
      batch.text.length = length;
      return;
    }
    setCell(batch, row, ROW_CELL, start, end);
    cursor.cellCount = row + 1 + form.width;
    batch.nexts[row] = cursor.cellCount;
    batch.rows[cursor.rowCount] = row;
    batch.lines[cursor.rowCount++] = firstLine + f64(cursor.lines);
    cursor.lines += 1 + breaks;
    cursor.at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  }
}

function isPlain(form: CsvForm, bytes: Bytes, start: i32, end: i32, windowEnd: i32): bool {
  // A CR at the window's end may have its LF in the next.
  if (bytes[end] !== LF && (bytes[end] !== CR || end + 1 >= windowEnd)) return false;
  return end - start <= form.longestRow;
}

function setCell(batch: CellBatch, cell: i32, kind: i32, start: i32, end: i32): void {
  batch.kinds[cell] = u8(kind);
  batch.starts[cell] = start;
  batch.ends[cell] = end;
}

/** Gives where the last cell ends, or `NO`. */
function cutCells(form: CsvForm, batch: CellBatch, bytes: Bytes, rowStart: i32, first: i32): i32 {
  const delimiter = form.delimiter;
  const quote = form.quote;
  const last = first + form.count - form.margin - 1;
  let at = rowStart;
  for (let index = 0; index < form.margin; index++) if (bytes[at++] !== delimiter) return NO;
  const kinds = batch.kinds;
  const starts = batch.starts;
  const ends = batch.ends;
  // A bit for each special byte still ahead, among the 64 from `block`. No cell then waits for a search of its own.
  let block = at - 64;
  let specials: u64 = 0;
  for (let cell = first; cell <= last; cell++) {
    if (cell > first && bytes[at++] !== delimiter) return NO;
    const start = at;
    if (bytes[start] !== quote && bytes[start] !== SPACE) {
      while (specials === 0) {
        block += 64;
        specials = specialBitsOf64(changetype<usize>(bytes) + usize(block), delimiter);
      }
      at = block + i32(ctz(specials));
      specials &= specials - 1;
      kinds[cell] = u8(TEXT_CELL);
      starts[cell] = start;
      ends[cell] = at;
      if (bytes[at - 1] !== SPACE && bytes[at] !== BACKSLASH) continue;
    }
    at = cutPadded(form, batch, bytes, start, cell);
    if (at === NO) return NO;
    block = at + 1 - 64;
    specials = 0;
  }
  return at;
}

function specialBitsOf64(address: usize, stop: i32): u64 {
  const low = u32(specialBits(address, stop) | (specialBits(address + 16, stop) << 16));
  const high = u32(specialBits(address + 32, stop) | (specialBits(address + 48, stop) << 16));
  return u64(low) | (u64(high) << 32);
}

/** For a cell with quotes or spaces around it, or a backslash in it. */
function cutPadded(form: CsvForm, batch: CellBatch, bytes: Bytes, start: i32, cell: i32): i32 {
  let first = start;
  while (bytes[first] === SPACE && form.delimiter !== SPACE) first++;
  if (bytes[first] === form.quote) return cutQuoted(form, batch, bytes, first + 1, cell);
  let after = findSpecial(bytes, first, form.delimiter);
  const kind = bytes[after] === BACKSLASH ? SPECIAL_CELL : TEXT_CELL;
  while (bytes[after] === BACKSLASH && !form.hasEscapes && form.delimiter !== BACKSLASH)
    after = findSpecial(bytes, after + 1, form.delimiter);
  let end = after;
  while (form.trims && end > first && bytes[end - 1] === SPACE) end--;
  setCell(batch, cell, kind, form.trims ? first : start, end);
  return after;
}

function cutQuoted(form: CsvForm, batch: CellBatch, bytes: Bytes, start: i32, cell: i32): i32 {
  const quote = form.quote;
  let at = findSpecial(bytes, start, quote);
  if (bytes[at] === quote && bytes[at + 1] !== quote) {
    setCell(batch, cell, TEXT_CELL, start, at);
    return at + 1;
  }

  // The cell is written again after the window's text, with one of each two quotes.
  const text = batch.text;
  const rewritten = text.length;
  let from = start;
  for (; bytes[at] !== quote || bytes[at + 1] === quote; at = findSpecial(bytes, at + 1, quote)) {
    const byte = bytes[at];
    if (byte === quote) {
      text.put(text.at(from), ++at - from);
      from = at + 1;
    } else if (byte === 0 || (byte === BACKSLASH && form.hasEscapes)) return NO;
    else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
      if (breaks++ === 0 && mayBeRow(form, bytes, at + 1)) return NO;
    }
  }
  text.put(text.at(from), at - from);
  setCell(batch, cell, SPECIAL_CELL, rewritten, text.length);
  return at + 1;
}

/** Whether a line inside quotes could be a row that a stray quote has swallowed. With no delimiter, it cannot. */
function mayBeRow(form: CsvForm, bytes: Bytes, start: i32): bool {
  if (form.quote !== QUOTE || form.count === 1) return true;
  const stop = findSpecial(bytes, start, form.delimiter);
  if (bytes[stop] === LF || bytes[stop] === CR) return false;
  return bytes[stop] !== QUOTE || bytes[stop + 1] === QUOTE || stop === start || bytes[start] === SPACE;
}

/** Whether some column is sure to hold more than spaces, and no cell after the last column holds anything. */
function isFilled(form: CsvForm, batch: CellBatch, first: i32): bool {
  for (let cell = first + form.width; cell < first + form.count - form.margin; cell++)
    if (batch.ends[cell] > batch.starts[cell]) return false;
  for (let cell = first; cell < first + form.width; cell++)
    if (batch.ends[cell] > batch.starts[cell] && batch.text.bytes[batch.starts[cell]] !== SPACE) return true;
  return false;
}
