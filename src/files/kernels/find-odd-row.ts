// A glance at a few bytes of each row, for those that may be no data. `read/grid/suspects.ts` says what to look for.
import { ROW_CELL } from "../codes";
import { Bytes, CellBatch, Ints, Numbers } from "./memory";

/** What a column's cells usually start and end with: a first and a last byte go together if they share a bit. */
@unmanaged
class Watch {
  /** From the row's own cell. */
  offset!: i32;
  mayBeBlank!: i32;
  firsts!: Bytes;
  lasts!: Bytes;
}

@unmanaged
class Watches {
  all!: Numbers<Watch>;
  count!: i32;
  /** The offsets of the cells that are searched for a word, and 1 at the hash of each such word's start. */
  worded!: Ints;
  wordedCount!: i32;
  wordStarts!: Bytes;
  /** The header's last name, and the offset of the cell under it. */
  lastName!: usize;
  lastNameLength!: i32;
  lastOffset!: i32;
}

export function isOddCell(watch: Watch, batch: CellBatch, row: i32): bool {
  const bytes = batch.text.bytes;
  const start = batch.starts[row + watch.offset];
  const end = batch.ends[row + watch.offset];
  return start === end ? !watch.mayBeBlank : (watch.firsts[bytes[start]] & watch.lasts[bytes[end - 1]]) === 0;
}

/** Three bytes as one number, the same in either case of ASCII. */
export function hashOfThree(first: i32, second: i32, third: i32): i32 {
  return (((first | 0x20) << 8) ^ ((second | 0x20) << 4) ^ (third | 0x20)) & 0xffff;
}

export function mayHaveWord(watches: Watches, batch: CellBatch, cell: i32): bool {
  const bytes = batch.text.bytes;
  for (let at = batch.starts[cell]; at < batch.ends[cell] - 2; at++)
    if (watches.wordStarts[hashOfThree(bytes[at], bytes[at + 1], bytes[at + 2])]) return true;
  return false;
}

/** It could not be cut into columns, or ends as the header does. */
export function isOddWhole(watches: Watches, batch: CellBatch, row: i32): bool {
  if (batch.kinds[row] !== ROW_CELL) return true;
  const start = batch.starts[row + watches.lastOffset];
  const length = batch.ends[row + watches.lastOffset] - start;
  return length === watches.lastNameLength && memory.compare(batch.text.at(start), watches.lastName, length) === 0;
}

/** The first row from `from` in which anything is odd, or `to`. */
export function findOddRow(watches: Watches, batch: CellBatch, from: i32, to: i32): i32 {
  for (let index = from; index < to; index++) {
    const row = batch.rows[index];
    if (isOddWhole(watches, batch, row)) return index;
    for (let each = 0; each < watches.count; each++) if (isOddCell(watches.all[each], batch, row)) return index;
    for (let each = 0; each < watches.wordedCount; each++)
      if (mayHaveWord(watches, batch, row + watches.worded[each])) return index;
  }
  return to;
}
