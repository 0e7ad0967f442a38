// Looks cells up by their shapes: their bytes, with every digit made a zero.
import { NO, ZERO } from "../ascii";
import { CellBatch, Ints } from "./memory";
import { addSpan, findSpan, SpanMap } from "./span-map";

/** As in `convert/learned/mask-map.ts`. */
const LONGEST_SHAPE = 96;

const shape = memory.data(LONGEST_SHAPE + 32, 16);

function putShape(text: usize, length: i32): void {
  const zeros = i8x16.splat(i8(ZERO));
  for (let at: usize = 0; at < usize(length); at += 16) {
    const bytes = v128.load(text + at);
    v128.store(shape + at, v128.bitselect(zeros, bytes, i8x16.lt_u(i8x16.sub(bytes, zeros), i8x16.splat(10))));
  }
}

/** Sets each cell's value in `found`, and gives the place of the first that has none. A cell's kind is its tag. */
export function findShapes(map: SpanMap, batch: CellBatch, cells: Ints, from: i32, to: i32, found: Ints): i32 {
  for (let index = from; index < to; index++) {
    const cell = cells[index];
    const length = batch.ends[cell] - batch.starts[cell];
    if (length > LONGEST_SHAPE) return index;
    putShape(batch.text.at(batch.starts[cell]), length);
    found[index] = findSpan(map, shape, length, batch.kinds[cell]);
    if (found[index] === NO) return index;
  }
  return to;
}

export function addShape(map: SpanMap, text: usize, length: i32, tag: i32, value: i32): void {
  putShape(text, length);
  addSpan(map, shape, length, tag, value);
}
