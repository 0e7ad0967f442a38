// What several files show of their spellings. A file's own evidence comes first, and the others lend what it lacks.

import { cut } from "../../base/issues.ts";
import { entriesOf, getOwn } from "../../base/values.ts";
import { aboutColumn, type Warning } from "../../base/warning.ts";
import type { Example, Profile } from "../../infer/profile.ts";
import { cite, evidenceOf, type Spelling, sharedSpelling } from "../../infer/spelling.ts";
import type { CleanPlan, Findings } from "./clean-plan.ts";
import { type ColumnPath, pathOf } from "./paths.ts";
import { type SpellingKind, type Spellings, spellingAt } from "./spellings.ts";

/** What one file shows by itself. */
export interface FileEvidence {
  readonly name: string;
  readonly spellings: Spellings;
  readonly hintsAtComma: boolean;
  readonly doubts: readonly Doubt[];
  /** What is said of those if the file is read alone. */
  readonly warnings: readonly Warning[];
}

/** A cell such as `1.234` or `03/04/2024`, in a column where no other shows how to read it. */
interface Doubt {
  readonly path: ColumnPath;
  readonly kind: SpellingKind;
  readonly cell: Example;
  /** What holds if nothing decides. Any other such cell is then refused. */
  readonly usual?: ".";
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
  const doubts = columns.flatMap(({ name, key, profile }) => doubtsIn({ name, key }, profile));
  return { name, spellings, hintsAtComma, doubts, warnings: warnings.filter(isAboutOpenPoint) };
}

function doubtsIn(path: ColumnPath, profile: Profile): Doubt[] {
  const { openPoint, openComma, openOrder } = profile.traits;
  const { decimalMark, dateOrder } = evidenceOf(profile);
  if (openPoint && !decimalMark) return [{ path, kind: "decimalMark", cell: openPoint, usual: "." }];
  if (openComma && !decimalMark) return [{ path, kind: "decimalMark", cell: openComma }];
  return openOrder && !dateOrder ? [{ path, kind: "dateOrder", cell: openOrder }] : [];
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

/** A doubt gets a warning where the other files decide it against what its own file suggests. */
export function lendingWarnings(files: readonly FileEvidence[], used: readonly Spellings[]): Warning[] {
  const marksOf = (hintsAtComma: boolean): Set<string | undefined> =>
    new Set(
      files
        .filter((file) => file.hintsAtComma === hintsAtComma)
        .flatMap(({ spellings }) => Object.values(spellings.own).map(({ decimalMark }) => decimalMark)),
    );
  // The marks that suit each kind of file: its usual one, and any that such a file has shown.
  const [withSemicolons, withOthers] = [marksOf(true).add(","), marksOf(false).add(".")];

  function warningsOf(file: FileEvidence, spellings: Spellings, { path, kind, cell, usual }: Doubt): Warning[] {
    // An inferred column that stays text has no spelling at all.
    if (!Object.hasOwn(getOwn(spellings.own, path.key) ?? {}, kind)) return [];
    const [alone, decided] = [file.spellings, spellings].map((each) => spellingAt(each, path, kind)?.[kind]);
    if (decided === alone) return file.warnings.filter(({ column }) => column === path.name);
    const actual = decided ?? usual;
    const suitsFile = kind === "dateOrder" || (file.hintsAtComma ? withSemicolons : withOthers).has(actual);
    if (actual === undefined || actual === alone || (alone === undefined && suitsFile)) return [];
    const reading =
      kind === "dateOrder" ? `in the order ${actual}` : `with a decimal ${actual === "," ? "comma" : "point"}`;
    const message = `${cite(cell)} is read ${reading} to suit the other files, though this one suggests otherwise; clean it apart, or set culture`;
    return aboutColumn(path.name, [{ code: "borrowed", message }]);
  }

  return files.flatMap((file, place) =>
    file.doubts.flatMap((doubt) => warningsOf(file, used[place]!, doubt)).map((warning) => inFile(file.name, warning)),
  );
}

/** Their rejects come into one file, in which a column can have only one. */
export function twoMarksWarnings(used: readonly Spellings[]): Warning[] {
  const columnsWith = (mark: string): string[] =>
    used.flatMap(({ own }) => Object.keys(own).filter((key) => own[key]!.decimalMark === mark));
  const withPoint = new Set(columnsWith("."));
  const message =
    "some of the files have decimal points and some decimal commas, so in the rejects, write each number with a point";
  return columnsWith(",").some((key) => withPoint.has(key)) ? [{ code: "two-marks", message }] : [];
}

export function inFile(file: string, warning: Warning): Warning {
  return { ...warning, file, message: `${cut(file)}: ${warning.message}` };
}
