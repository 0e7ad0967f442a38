// A column's profile, small enough for its heading: a histogram, or else its commonest values.
import type { ColumnProfile } from "../files/profile/profile-file.ts";
import { textOf } from "./cells.ts";
import { count, element } from "./dom.ts";

const MOST_VALUES = 3;

export function chartOf({ histogram = [], top, distinct, isExact, min, max }: ColumnProfile): Node[] {
  const summary = element("small", {}, `${isExact ? "" : "≈"}${count(distinct)} distinct`);
  const repeated = top.filter((each) => each.count > 1).slice(0, MOST_VALUES);
  if (histogram.length < 2) return [...repeated.map((each) => valueBar(each, repeated[0]!.count, isExact)), summary];

  const tallest = Math.max(...histogram.map((bin) => bin.count));
  const bars = histogram.map(({ from, to, count: values }) => {
    const bar = element("span", { title: `${textOf(from)} to ${textOf(to)}: ${count(values)}` });
    bar.style.height = values === 0 ? "0" : `max(2px, ${(100 * values) / tallest}%)`;
    return bar;
  });
  const range = `${textOf(min)} to ${textOf(max)}`;
  return [
    element("div", { class: "histogram", role: "img", "aria-label": `Spread from ${range}` }, ...bars),
    element("small", { title: range }, range),
    summary,
  ];
}

function valueBar({ value, count: times }: ColumnProfile["top"][number], most: number, isExact: boolean): Node {
  const bar = element(
    "div",
    { class: "top", title: value },
    element("span", {}, value),
    element("span", {}, `${isExact ? "" : "≥"}${count(times)}`),
  );
  bar.style.backgroundSize = `${(100 * times) / most}% 100%`;
  return bar;
}
