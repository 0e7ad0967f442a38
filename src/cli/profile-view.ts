import { cut, show } from "../base/issues.ts";
import type { FileProfile } from "../files/profile/profile-file.ts";
import { count, totalsLine } from "./summary.ts";

const BARS = " ▁▂▃▄▅▆▇█";

export function profileLines(profile: FileProfile): string[] {
  const columns = profile.columns.flatMap(
    ({ name, type, nulls, rejected, min, max, distinct, top, isExact, histogram = [] }) => {
      const tallest = Math.max(...histogram.map((bin) => bin.count));
      const bars = histogram.map((bin) => BARS[Math.ceil((8 * bin.count) / tallest)]).join("");
      const shown = (value: unknown): string => (/^(?:string|char)/.test(type) ? show(value) : cut(String(value)));
      const repeated = top
        .filter((each) => each.count > 1)
        .map((each) => `${shown(each.value)} (${count(each.count)}${isExact ? "" : " or more"})`);
      const facts = {
        nulls: count(nulls),
        rejected: rejected > 0 && count(rejected),
        distinct: `${isExact ? "" : "about "}${count(distinct)}`,
        range: min !== undefined && `${shown(min)} to ${shown(max)}`,
        top: repeated.join(", "),
        spread: histogram.length > 1 && `${histogram[0]!.from} |${bars}| ${histogram.at(-1)!.to}`,
      };
      return [
        "",
        `${cut(name)}: ${type}`,
        ...Object.entries(facts).flatMap(([label, fact]) => (fact ? `  ${label.padEnd(9)}${fact}` : [])),
      ];
    },
  );
  return [totalsLine(profile), ...columns];
}
