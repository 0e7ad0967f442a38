// A list in one cell or parameter, other than as JSON: PostgreSQL's `{1,2}`, or items between a separator.
import { countBytes } from "../base/budget.ts";
import { isJsonNumberText, numberFromJson } from "../base/json-parse.ts";
import { limits } from "../base/limits.ts";

const ITEM_BYTES = 40;

/** A separator of spaces stands for any run of them. */
export function splitItems(text: string, separator: string): string[] {
  const items =
    separator.trim() === "" && separator !== "\t" && separator !== "\n"
      ? text.trim().split(/ +/)
      : text.split(separator);
  countBytes(items.length * ITEM_BYTES);
  return items.map((item) => item.trim());
}

const POSTGRES_ITEM = /\s*(?:(\{)|"((?:[^"\\]|\\.)*)"|([^{}",\\]+))?/sy;
const POSTGRES_END = /\s*([,}])/y;

/** Undefined for text that is no array as PostgreSQL prints one. */
export function parsePostgresArray(text: string): unknown[] | undefined {
  let at = 1;

  function take(form: RegExp): RegExpExecArray | null {
    form.lastIndex = at;
    const match = form.exec(text);
    at = form.lastIndex;
    return match;
  }

  function readItems(depth: number): unknown[] | undefined {
    const items: unknown[] = [];
    for (;;) {
      const [, brace, quoted, bare] = take(POSTGRES_ITEM)!;
      const item = brace
        ? depth < limits.valueDepth
          ? readItems(depth + 1)
          : undefined
        : (quoted?.replace(/\\(.)/gs, "$1") ?? (bare && bareItem(bare.trim())));
      const end = brace && !item ? undefined : take(POSTGRES_END)?.[1];
      if (item === undefined || !end) return end === "}" && items.length === 0 ? items : undefined;
      countBytes(ITEM_BYTES);
      items.push(item);
      if (end === "}") return items;
    }
  }

  const items = text.startsWith("{") ? readItems(1) : undefined;
  return at === text.length ? items : undefined;
}

/** Its numbers are in the machine form, whatever the culture. */
function bareItem(text: string): unknown {
  if (text.toUpperCase() === "NULL") return null;
  return isJsonNumberText(text) ? numberFromJson(text) : text;
}
