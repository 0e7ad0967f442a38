// Table cells that stay readable, however narrow the screen or long the text.
import { printJson } from "../base/json-print.ts";
import { element } from "./dom.ts";

const LONGEST_UNWRAPPED = 40;
const LONGEST_UNFOLDED = 120;
const MOST_LINES = 3;

export function textCell(text: string): HTMLTableCellElement {
  // A number that is broken over two lines reads as two numbers.
  const isUnwrapped = text.length <= LONGEST_UNWRAPPED || /^-?[\d.]+$/.test(text);
  const isFolded = text.length > LONGEST_UNFOLDED || text.split("\n").length > MOST_LINES;
  // The summary holds the whole text, and the style sheet clamps it until it is opened.
  if (isFolded) return element("td", { class: "long" }, element("details", {}, element("summary", {}, text)));
  return element("td", { class: isUnwrapped ? "short" : "long" }, text);
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : printJson(value);
}
