// What several files show of their spellings. A file's own evidence comes first, and the others lend what it lacks.

import { cut } from "../../base/issues.ts";
import { entriesOf, getOwn } from "../../base/values.ts";
import { aboutColumn, type Warning } from "../../base/warning.ts";
import type { Example } from "../../infer/profile.ts";
import { cite, type Spelling, sharedSpelling } from "../../infer/spelling.ts";
import type { CleanPlan, Findings } from "./clean-plan.ts";
import { type ColumnPath, pathOf } from "./paths.ts";
import { type Spellings, spellingAt } from "./spellings.ts";

/** What one file shows by itself. */
export interface FileEvidence {
  readonly name: string;
  readonly spellings: Spellings;
  readonly hintsAtComma: boolean;
  /** The columns that have a cell such as `1.234`, and none that shows what its point is. */
  readonly openPoints: readonly { readonly path: ColumnPath; readonly cell: Example }[];
  /** What is said of those if the file is read alone. */
  readonly warnings: readonly Warning[];
}

export function isAboutOpenPoint({ code }: Warning): boolean {
  return code === "borrowed" || code === "machine-form";
}

export function fileEvidence(
  name: string,
  { profile: table, evidence }: Findings,
  { spellings, warnings }: CleanPlan,
  hintsAtComma: boolean,
): FileEvidence {
  const columns = [
    ...evidence.filter(({ isOpen }) => isOpen),
    ...table.profiles.map((profile, column) => ({ ...pathOf([table.columns[column]!]), profile })),
  ];
  const openPoints = columns.flatMap(({ name, key, profile: { decimalMark, traits } }) =>
    traits.openPoint && !decimalMark ? [{ path: { name, key }, cell: traits.openPoint }] : [],
  );
  return { name, spellings, hintsAtComma, openPoints, warnings: warnings.filter(isAboutOpenPoint) };
}

/** For each file, under a schema. A column borrows from the file's other columns, or else from the files that agree. */
export function lentSpellings(files: readonly FileEvidence[]): Spellings[] {
  const byColumn = new Map<string, Spelling[]>();
  for (const [key, spelling] of files.flatMap(({ spellings }) => entriesOf(spellings.own)))
    if (!byColumn.get(key)?.push(spelling)) byColumn.set(key, [spelling]);
  const ofAll = sharedSpelling([...byColumn.values()].flat());
  const ofColumns = Array.from(byColumn, ([key, all]) => [key, sharedSpelling(all)] as const);
  const firstOf = (...spellings: (Spelling | undefined)[]): Spelling => ({
    decimalMark: spellings.find((each) => each?.decimalMark)?.decimalMark,
    dateOrder: spellings.find((each) => each?.dateOrder)?.dateOrder,
  });
  return files.map(({ spellings: { own, shared } }) => ({
    own: Object.fromEntries(ofColumns.map(([key, lent]) => [key, firstOf(getOwn(own, key), shared, lent)])),
    shared: firstOf(shared, ofAll),
  }));
}

/** `1.234` gets a warning where other files decide it, and against what its own file suggests. */
export function openPointWarnings(files: readonly FileEvidence[], used: readonly Spellings[]): Warning[] {
  const markAt = (spellings: Spellings, path: ColumnPath): Spelling["decimalMark"] =>
    spellingAt(spellings, path, "decimalMark")?.decimalMark;
  const shownAs = (hintsAtComma: boolean, mark: string | undefined): string => `${hintsAtComma} ${mark}`;
  const shown = new Set(
    files.flatMap(({ hintsAtComma, spellings }) =>
      Object.values(spellings.own).map(({ decimalMark }) => shownAs(hintsAtComma, decimalMark)),
    ),
  );
  return files.flatMap(({ name: file, spellings, hintsAtComma, openPoints, warnings }, place) =>
    openPoints
      .flatMap(({ path, cell }) => {
        const [alone, mark] = [markAt(spellings, path), markAt(used[place]!, path)];
        if (!mark || mark === alone) return warnings.filter(({ column }) => column === path.name);
        if (!alone && (hintsAtComma === (mark === ",") || shown.has(shownAs(hintsAtComma, mark)))) return [];
        const [code, meaning] = mark === "," ? ["borrowed", "grouping thousands"] : ["machine-form", "a decimal point"];
        const message = `the point in ${cite(cell)} is read as ${meaning}, as in other files, though this one is written otherwise; clean it apart, or set culture`;
        return aboutColumn(path.name, [{ code, message }]);
      })
      .map((warning) => inFile(file, warning)),
  );
}

export function inFile(file: string, warning: Warning): Warning {
  return { ...warning, file, message: `${cut(file)}: ${warning.message}` };
}
