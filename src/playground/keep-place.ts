import { byId } from "./dom.ts";

/** Makes a container's content anew, and keeps what was unfolded, scrolled to and focused, by its id. */
export function replaceKeepingPlace(container: HTMLElement, content: readonly Node[], fallbackId: string): void {
  const unfolded = [...container.querySelectorAll("details[id][open]")].map(({ id }) => id);
  const scrolled = [...container.querySelectorAll(".scroll")].map(({ id, scrollLeft, scrollTop }) => ({
    id,
    scrollLeft,
    scrollTop,
  }));
  const focused = container.contains(document.activeElement) ? document.activeElement!.id : undefined;

  container.replaceChildren(...content);

  for (const id of unfolded) document.getElementById(id)?.setAttribute("open", "");
  for (const { id, scrollLeft, scrollTop } of scrolled) document.getElementById(id)?.scrollTo(scrollLeft, scrollTop);
  if (focused !== undefined) (document.getElementById(focused) ?? byId(fallbackId)).focus({ preventScroll: true });
}
