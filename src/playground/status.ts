// The line that says how the file stands, and the bar that shows how far its reading has come.
import { byId, element } from "./dom.ts";
import type { Watch } from "./stack.ts";

export function setStatus(text: string): void {
  byId("file-status").replaceChildren(text);
}

export function showFailure(error: unknown, place = byId("file-status")): void {
  place.replaceChildren(element("span", { class: "bad" }, (error as Error).message));
}

/** The work whose progress is shown. */
let shown: object | undefined;

/** Work that is soon over reports no share, and so shows nothing. */
export function showProgress(stage: string, signal: AbortSignal): Watch & { end(): void } {
  const watch = {
    signal,
    onShare(share: number) {
      if (shown !== watch) return;
      byId("progress").hidden = false;
      byId("stage").textContent = stage;
      byId("progress").querySelector("progress")!.value = share;
    },
    end() {
      if (shown === watch) byId("progress").hidden = true;
    },
  };
  shown = watch;
  byId("progress").hidden = true;
  return watch;
}
