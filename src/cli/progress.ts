import type { Source } from "../files/read/input/source.ts";
import { redraw } from "./terminal.ts";

export interface Progress {
  /** The same bytes, watched. */
  readonly source: Source;
  stage(name: string): void;
  /** For work that does not read through `source`. */
  show(stage: string, offset: number): void;
  clear(): void;
}

/** Short work shows nothing. */
const QUIET_MILLIS = 400;
const FRAME_MILLIS = 100;
const WIDTH = 30;

/** `size` is undefined for a pipe. */
export function progressOf(source: Source, size: number | undefined, firstStage: string): Progress {
  let [stage, nextFrame, isDrawn] = [firstStage, Date.now() + QUIET_MILLIS, false];

  function draw(offset: number): void {
    if (Date.now() < nextFrame) return;
    const share = size ? Math.min(1, offset / size) : undefined;
    const bar =
      share === undefined
        ? ""
        : `${"█".repeat(Math.round(share * WIDTH)).padEnd(WIDTH, "░")} ${Math.floor(share * 100)}%  `;
    redraw(`${stage} ${bar}${Math.round(offset / 1e6)} MB`);
    [nextFrame, isDrawn] = [Date.now() + FRAME_MILLIS, true];
  }

  return {
    source: {
      size: () => source.size(),
      async *read(start = 0) {
        let offset = start;
        for await (const chunk of source.read(start)) {
          offset += chunk.length;
          draw(offset);
          yield chunk;
        }
      },
    },
    stage(name) {
      stage = name;
    },
    show(name, offset) {
      stage = name;
      draw(offset);
    },
    clear() {
      if (isDrawn) redraw("");
    },
  };
}
