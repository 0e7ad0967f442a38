// `#if` can cut through any syntax, so it is settled before parsing, as a build for today's .NET would settle it.

export interface Preprocessed {
  /** With as many lines as were given. */
  readonly text: string;
  /** The first line of each part that was left out and declares something public. */
  readonly leftOut: readonly number[];
  /** Where `#nullable` changes; undefined restores the project's setting. */
  readonly nullable: readonly { readonly line: number; readonly isEnabled: boolean | undefined }[];
}

const MODERN = /^(?:true|NET|NETCOREAPP|NET\d+_\d_OR_GREATER|NETCOREAPP\d_\d_OR_GREATER)$/;

/** Symbols become 1 or 0, and the innermost operation is worked out until one digit is left. */
function holds(condition: string, defined: ReadonlySet<string>): boolean {
  let rest = condition
    .replace(/\w+/g, (symbol) => (MODERN.test(symbol) || defined.has(symbol) ? "1" : "0"))
    .replace(/\s/g, "");
  const rules: [RegExp, (a: string, b: string) => boolean][] = [
    [/\((\d)\)/, (a) => a === "1"],
    [/!(\d)/, (a) => a === "0"],
    [/(\d)==(\d)/, (a, b) => a === b],
    [/(\d)!=(\d)/, (a, b) => a !== b],
    [/(\d)&&(\d)/, (a, b) => a + b === "11"],
    [/(?<!&)(\d)\|\|(\d)(?!&)/, (a, b) => a + b !== "00"],
  ];
  for (let steps = 0; steps < 200; steps++) {
    const rule = rules.find(([form]) => form.test(rest));
    if (!rule) break;
    rest = rest.replace(rule[0], (_, a, b) => String(Number(rule[1](a, b))));
  }
  return rest === "1";
}

export function preprocess(source: string): Preprocessed {
  const open: { isTaken: boolean; wasTaken: boolean; line: number }[] = [];
  const [defined, leftOut] = [new Set<string>(), new Set<number>()];
  const nullable: Preprocessed["nullable"][number][] = [];
  const lines = source.split(/\r\n|\r|\n/).map((text, index) => {
    const [, directive, rest = ""] = /^\s*#\s*(\w+)([^/]*)/.exec(text) ?? [];
    const [line, innermost] = [index + 1, open.at(-1)];
    const isActive = innermost?.isTaken ?? true;
    if (directive === undefined) {
      if (!isActive && /^\s*public\b[^(]*$/.test(text)) leftOut.add(innermost!.line);
      return isActive ? text : "";
    }
    if (directive === "if") {
      const isTaken = isActive && holds(rest, defined);
      open.push({ isTaken, wasTaken: isTaken || !isActive, line });
    } else if ((directive === "elif" || directive === "else") && innermost) {
      const isTaken = !innermost.wasTaken && (directive === "else" || holds(rest, defined));
      Object.assign(innermost, { isTaken, wasTaken: innermost.wasTaken || isTaken, line });
    } else if (directive === "endif") open.pop();
    else if (directive === "define" && isActive) defined.add(rest.trim());
    else if (directive === "nullable" && isActive && !rest.includes("warnings"))
      nullable.push({ line, isEnabled: rest.includes("restore") ? undefined : rest.includes("enable") });
    else if (!/^(?:region|endregion|pragma|nullable|define|undef|line|warning|error)$/.test(directive) && isActive)
      return text;
    return "";
  });
  return { text: lines.join("\n"), leftOut: [...leftOut], nullable };
}
