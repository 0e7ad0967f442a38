import type { Window } from "../input/window.ts";
import { type Copier, GUID, MOMENT, NAME, NO, NUMBER, TEXT } from "./copier.ts";
import { copyGuid } from "./guid.ts";
import { copyMoment } from "./moments.ts";
import { copyName } from "./names.ts";
import { copyNumber } from "./numbers.ts";
import type { Output } from "./output.ts";
import { copyText } from "./text.ts";

/** Gives where the cell ends, or `NO`. The caller checks what follows, and takes back the output if it must. */
export function copyCell(copier: Copier, window: Window, at: number, out: Output): number {
  switch (copier.kind) {
    case NUMBER:
      return copyNumber(copier, window, at, out);
    case TEXT:
      return copyText(copier, window, at, out);
    case MOMENT:
      return copyMoment(copier, window, at, out);
    case GUID:
      return copyGuid(copier, window, at, out);
    case NAME:
      return copyName(copier, window.bytes, at, out);
    default:
      return NO;
  }
}
