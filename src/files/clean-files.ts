// Several files as one table. They share a schema and what they show of their spellings, and columns match by name.

import { RequestError } from "../base/errors.ts";
import { isObject } from "../base/values.ts";
import type { Warning } from "../base/warning.ts";
import { fieldMatcher, looseKey } from "../convert/records/keys.ts";
import { clearVector, extendVector, valueAt } from "./batch.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { type RowCleaner, rowCleaner } from "./clean/clean-rows.ts";
import { putValue } from "./clean/put-value.ts";
import { rejectsWriter, writeBatches } from "./clean-file.ts";
import { FileError } from "./file-error.ts";
import { closeHeap, openHeap, reusable } from "./heap.ts";
import { type CheckedOptions, rowTypeOf, withTable } from "./options.ts";
import { addFindings } from "./plan/add-findings.ts";
import { type CleanPlan, type Findings, inspector, newFindings, planFrom } from "./plan/clean-plan.ts";
import { vectorFor } from "./plan/column-plan.ts";
import {
  type FileEvidence,
  fileEvidence,
  inFile,
  isAboutOpenPoint,
  lendingWarnings,
  lentSpellings,
  twoMarksWarnings,
} from "./plan/several-files.ts";
import type { Spellings } from "./plan/spellings.ts";
import type { OpenSource } from "./read/input/source.ts";
import type { OpenTable } from "./read/open-table.ts";
import type { FileFacts } from "./read/table.ts";
import { addCounts, type Counts, detectedIn, type FileReport, type Report, reportOf } from "./report.ts";
import { csvRejects, JSON_REJECTS } from "./write/rejects.ts";
import { type Destination, openWriter, type Writer } from "./write/writer.ts";

export interface NamedFile {
  readonly name: string;
  open(): Promise<OpenSource>;
}

export interface SharedPlan extends Omit<CleanPlan, "spellings"> {
  /** One for each file. */
  readonly spellings: readonly Spellings[];
  /** Of all the files; undefined if the rows of any name their own. */
  readonly columns: string[] | undefined;
  readonly first: FileFacts;
}

/** One at a time, so that memory and open files do not grow with their number. */
async function forEachTable(
  files: readonly NamedFile[],
  options: CheckedOptions,
  work: (table: OpenTable, name: string) => Promise<void>,
): Promise<void> {
  for (const { name, open } of files) {
    const source = await open();
    try {
      await withTable(source, options, (table) => work(table, name));
    } catch (error) {
      if (error instanceof RequestError) error.message = `${name}: ${error.message}`;
      throw error;
    } finally {
      await source.close();
    }
  }
}

/** `Amount` in one file is `amount` in another, unless a file has both. */
function withKnownNames({ profile, evidence }: Findings, known: readonly string[]): Findings {
  const free = new Map(known.filter((name) => !profile.columns.includes(name)).map((name) => [looseKey(name), name]));
  const columns = profile.columns.map((name) => {
    const earlier = known.includes(name) ? undefined : free.get(looseKey(name));
    free.delete(looseKey(name));
    return earlier ?? name;
  });
  return { profile: { ...profile, columns }, evidence };
}

/** So that a warning about all the files can say which one a cell is in. */
function withFileInExamples(findings: Findings, file: string): Findings {
  const tagged = (_: string, part: unknown): unknown =>
    isObject(part) && "line" in part && "text" in part ? { ...part, file } : part;
  return JSON.parse(JSON.stringify(findings), tagged) as Findings;
}

/** An inferred schema pins where the rows are only if that holds for every file. */
function sharedFacts(earlier: FileFacts, { path, wrappers, ...others }: FileFacts): FileFacts {
  return { ...others, ...(path === earlier.path && { path }), ...(wrappers === earlier.wrappers && { wrappers }) };
}

export async function planFiles(files: readonly NamedFile[], options: CheckedOptions): Promise<SharedPlan> {
  let [findings, plan, first, shared]: [Findings?, CleanPlan?, FileFacts?, FileFacts?] = [];
  let columns: Set<string> | undefined = new Set();
  let fewestColumns = Number.POSITIVE_INFINITY;
  const evidence: FileEvidence[] = [];
  await forEachTable(files, options, async (table, name) => {
    const found = newFindings(table);
    const inspect = inspector(options, table, found);
    for await (const batch of table.batches()) inspect(batch, 0, batch.rowCount);
    const own = withKnownNames(found, findings?.profile.columns ?? []);
    evidence.push(fileEvidence(name, own, planFrom(options, table, own, true), table.facts().delimiter === ";"));
    const tagged = withFileInExamples(own, name);
    findings = findings ? addFindings(findings, tagged).findings : tagged;
    columns = columns && table.columns && new Set([...columns, ...table.columns]);
    first ??= table.facts();
    fewestColumns = Math.min(fewestColumns, own.profile.columns.length);
    // As text, a column that some file lacks may be null, as a key of JSON may.
    const hasOwnKeys = options.asText && fewestColumns < findings.profile.columns.length;
    shared = sharedFacts(shared ?? first, table.facts());
    if (evidence.length < files.length) return;
    const all = { ...table, facts: () => shared!, columns: hasOwnKeys ? undefined : table.columns };
    plan = planFrom(options, all, findings, true);
  });
  // An inferred type has one spelling, since its schema must give the same rows.
  const spellings = options.schema ? lentSpellings(evidence) : files.map(() => plan!.spellings);
  const warnings = [
    ...plan!.warnings.filter((warning) => !isAboutOpenPoint(warning)),
    ...lendingWarnings(evidence, spellings),
  ];
  return { schema: plan!.schema, spellings, warnings, columns: columns && [...columns], first: first! };
}

/** Gives the first of the columns that is for the same field as one of them, as `Date` is for `date`. */
function columnMerger({ schema, columns = [] }: SharedPlan): (column: string) => string {
  const { type } = rowTypeOf(schema);
  const fieldOf = (column: string): number | undefined =>
    type.kind === "record" ? fieldMatcher(type)(column)[0] : undefined;
  const firsts = new Map(columns.toReversed().map((column) => [fieldOf(column) ?? column, column]));
  return (column) => firsts.get(fieldOf(column) ?? column)!;
}

export async function cleanFiles(
  files: readonly NamedFile[],
  options: CheckedOptions,
  destination: Destination,
): Promise<Report> {
  const plan = await planFiles(files, options);
  const find = (): Promise<void> => Promise.reject(new Error("the plan lacks a spelling"));
  const rejects = rejectsWriter(
    destination,
    destination.rejectsTo === "csv" ? csvRejects(plan.columns, plan.first, columnMerger(plan)) : JSON_REJECTS,
  );
  const [reports, warnings]: [FileReport[], Warning[]] = [[], [...options.warnings, ...plan.warnings]];
  const writers = writerSource(destination);
  let total: Counts | undefined;
  try {
    await forEachTable(files, options, async (table, file) => {
      const own = plan.spellings[reports.length]!;
      const spellings = { known: () => own, find };
      const cleaner = rowCleaner(table, options, plan.schema, spellings, destination.isPortable ?? false);
      const written = await writeBatches(cleaner, await writers.next(cleaner), (batch) =>
        rejects.add(batch, table, cleaner.root, file),
      );
      const { counts } = cleaner;
      for (const entry of [...counts.skipped, ...counts.causes.flatMap(({ examples }) => examples)]) entry.file = file;
      total = total ? addCounts(total, counts) : counts;
      const { cleaned, rejected } = counts;
      const { file: facts, tables } = detectedIn(table);
      reports.push({
        name: file,
        read: cleaned + rejected,
        cleaned,
        rejected,
        file: facts,
        ...(tables?.length && { tables }),
      });
      warnings.push(...[...table.warnings(), ...cleaner.warnings].map((warning) => inFile(file, warning)), ...written);
    });
    await rejects.finish();
    if (destination.rejectsTo === "csv" && total!.rejected > 0) warnings.push(...twoMarksWarnings(plan.spellings));
    warnings.push(...(await writers.finish()));
  } finally {
    await writers.close();
  }
  return { ...reportOf(total!, { file: plan.first, tables: undefined }, plan.schema, warnings), files: reports };
}

/** Text can simply go on, with a writer for each file. A Parquet file has one, to which all the values are copied. */
function writerSource(
  destination: Destination,
): Required<Pick<Writer, "finish" | "close">> & { next(cleaner: RowCleaner): Promise<Writer> } {
  let names: string | undefined;
  let parquet: Required<Writer> | undefined;
  return {
    async next({ root, rows }) {
      const isContinued = names !== undefined;
      names ??= JSON.stringify(root.names);
      if (names !== JSON.stringify(root.names) && !(destination.format ?? "jsonl").startsWith("jsonl"))
        throw new FileError(
          "its unknown columns differ from the first file's in name or order, which only JSON Lines can hold",
        );
      if (destination.format !== "parquet") return openWriter({ ...destination, isContinued }, root, rows);
      parquet ??= await copyingWriter(destination, root);
      return { write: parquet.write, finish: async () => [] };
    },
    finish: async () => (await parquet?.finish()) ?? [],
    close: async () => parquet?.close(),
  };
}

async function copyingWriter(destination: Destination, root: RowCleaner["root"]): Promise<Required<Writer>> {
  const heap = openHeap();
  const [rows, text, places] = [vectorFor(heap, root), new ByteBuffer(heap), reusable(heap, Int32Array)];
  const writer = await openWriter(destination, root, rows);
  return {
    write(batch) {
      clearVector(rows);
      extendVector(rows, batch.cleaned.length);
      text.length = 0;
      const cleaned = places(batch.cleaned.length);
      for (const [place, index] of batch.cleaned.entries()) {
        putValue(text, rows, place, valueAt(batch.text, batch.rows, index));
        cleaned[place] = place;
      }
      return writer.write({ text, rows, cleaned });
    },
    finish: writer.finish,
    async close() {
      await writer.close?.();
      closeHeap(heap);
    },
  };
}
