import type { Window } from "../input/window.ts";
import { copyGuid, copyWord } from "./codes.ts";
import { type Copier, GUID, MOMENT, NO, NUMBER, TEXT, WORD } from "./copier.ts";
import { copyMoment } from "./moments.ts";
import { copyNumber } from "./numbers.ts";
import type { Output } from "./output.ts";
import { copyText } from "./text.ts";

/** Gives where the cell ends, or `NO`. The caller checks what follows, and takes back the output if it must. */
export function copyCell(copier: Copier, window: Window, at: number, out: Output): number {
  switch (copier.kind) {
    case NUMBER:
      return copyNumber(copier, window.bytes, at, out);
    case TEXT:
      return copyText(copier, window.bytes, at, out);
    case MOMENT:
      return copyMoment(copier, window.bytes, at, out);
    case GUID:
      return copyGuid(copier, window.bytes, at, out);
    case WORD:
      return copyWord(copier, window.bytes, at, out);
    default:
      return NO;
  }
}
