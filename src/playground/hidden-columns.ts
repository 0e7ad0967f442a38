// A wide table scrolls sideways, and on many systems nothing shows that it does.
import { button, element } from "./dom.ts";

/** Says how many columns lie out of sight on each side, and leads there. */
export function hiddenColumnsCue(scroller: HTMLElement): Node {
  const scroll = (pages: number): void => scroller.scrollBy({ left: 0.7 * pages * scroller.clientWidth });
  const [left, right] = [button("", () => scroll(-1)), button("", () => scroll(1))];
  const columns = (many: number): string => `${many} more column${many === 1 ? "" : "s"}`;

  function update(): void {
    const [lines, ...headings] = [...scroller.querySelectorAll("thead th")].map((cell) => cell.getBoundingClientRect());
    const end = scroller.getBoundingClientRect().right;
    const before = headings.filter((heading) => heading.left < lines!.right - 1).length;
    const after = headings.filter((heading) => heading.right > end + 1).length;
    Object.assign(left, { hidden: before === 0, textContent: `← ${columns(before)}` });
    Object.assign(right, { hidden: after === 0, textContent: `${columns(after)} →` });
  }

  scroller.addEventListener("scroll", update);
  const observer = new ResizeObserver(() => (scroller.isConnected ? update() : observer.disconnect()));
  for (const each of [scroller, scroller.firstElementChild!]) observer.observe(each);
  return element("span", { id: "hidden-columns", class: "row" }, left, right);
}
