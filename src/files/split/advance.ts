// Cleaning one file in many parts at once. Lines are counted and row starts guessed; with no schema, the parts are
// inspected; then they are cleaned. Each step's tasks can all run together, and the state between steps is plain JSON.

import { type Warning, withoutRepeats } from "../../base/warning.ts";
import type { Outcome } from "../clean-file.ts";
import { type CheckedOptions, withTable } from "../options.ts";
import { addFindings } from "../plan/add-findings.ts";
import { type CleanPlan, newFindings, planFrom } from "../plan/clean-plan.ts";
import { openText, textWarnings } from "../read/input/decode.ts";
import { headOf, type Source } from "../read/input/source.ts";
import { hasOffsets } from "../read/input/window.ts";
import type { OpenTable } from "../read/open-table.ts";
import type { Position } from "../read/table.ts";
import { addCounts, type Detected, type Report, reportOf } from "../report.ts";
import { type Chain, extendChain, type Links } from "./chain.ts";
import { inspectRange, type PartPlan, type Refusal, type Stage, type Task, type TaskResult } from "./tasks.ts";

export interface Split {
  readonly size: number;
  readonly partBytes: number;
  plan: PartPlan;
  stage: Stage;
  round: number;
  guesses: Position[];
  warnings: Warning[];
  readonly chains: { readonly inspect: Chain; readonly clean: Chain };
  /** The tasks whose outputs are the file's, in order, and what they add up to. */
  readonly parts: Pick<Task, "index" | "round">[];
  total?: Outcome;
  detected?: Detected;
}

/** What is to happen next. With no tasks, the file has been cleaned. */
export type Next = { readonly tasks: Task[] } | { readonly refusal: Refusal } | { readonly isUnsplittable: true };

export type ResultOf = (stage: Stage, index: number) => Promise<TaskResult | undefined>;

/** Most columns show their spelling in the first rows. If one does not, all parts are inspected after all. */
const LOOK_AHEAD_BYTES = 256 * 1024;

/** Undefined for a file that cannot be split. */
export async function startSplit(
  source: Source,
  options: CheckedOptions,
  partBytes: number,
): Promise<Split | undefined> {
  const size = await source.size();
  return withTable(source, options, (table) => {
    const { delimiter, quote = '"', format } = table.facts();
    const quoting =
      format === "csv" ? { quote, delimiter: delimiter === "spaces" ? " " : (delimiter ?? "") } : undefined;
    const plan = { options, quoting, encoding: table.encoding() };
    const warnings = table.warnings().filter(({ code }) => code === "encoding");
    const chains = { inspect: { index: 0 }, clean: { index: 0 } };
    return table.canSplit()
      ? { size, partBytes, plan, stage: "count", round: 0, guesses: [], warnings, chains, parts: [] }
      : undefined;
  });
}

/** Takes in the results there are, and changes `split`. Whatever has no result yet is asked for again. */
export async function advance(source: Source, split: Split, resultOf: ResultOf): Promise<Next> {
  split.round++;
  for (;;) {
    const { stage } = split;
    const next = await STEPS[stage](source, split, (index) => resultOf(stage, index));
    if (split.stage === stage) return next;
  }
}

type Step = (source: Source, split: Split, resultOf: Links["resultOf"]) => Promise<Next>;

const STEPS: Record<Stage, Step> = { count: afterCounts, inspect: afterInspections, clean: afterCleaning };

async function afterCounts(source: Source, split: Split, resultOf: Links["resultOf"]): Promise<Next> {
  const { size, partBytes, round, plan } = split;
  const [tasks, guesses]: [Task[], Position[]] = [[], []];
  let [line, firstHigh]: [number, number?] = [1];
  for (let index = 0; index * partBytes < size; index++) {
    const counted = (await resultOf(index))?.counted;
    const offset = index * partBytes;
    if (!counted)
      tasks.push({
        stage: "count",
        index,
        round,
        start: { offset, line: 0 },
        limit: Math.min(size, offset + partBytes),
      });
    if (index > 0 && counted?.guess) guesses.push({ offset: counted.guess.offset, line: line + counted.guess.breaks });
    line += counted?.breaks ?? 0;
    firstHigh ??= counted?.firstHigh;
  }
  if (tasks.length > 0) return { tasks };

  if (plan.encoding === undefined && firstHigh !== undefined) {
    // It is chosen where a single pass would choose it.
    const text = await openText((offset) => source.read(offset), Buffer.of(), undefined);
    await headOf(text.read(Math.max(0, firstHigh - 1)), 2);
    if (!hasOffsets(text)) return { isUnsplittable: true };
    split.plan = { ...plan, encoding: text.encoding };
    split.warnings.push(...textWarnings(text));
  }
  const cleanPlan =
    plan.options.schema &&
    (await withTable(source, plan.options, (table) => firstPlan(table, plan.options), split.plan.encoding));
  Object.assign(split, { guesses, plan: { ...split.plan, cleanPlan }, stage: cleanPlan ? "clean" : "inspect" });
  return { tasks };
}

async function firstPlan(table: OpenTable, options: CheckedOptions): Promise<CleanPlan> {
  const findings = newFindings(table);
  await inspectRange(table, options, findings, { start: undefined, length: LOOK_AHEAD_BYTES });
  return planFrom(options, table, findings, false);
}

/** `accept` is given only results that ran to their end, or that lacked a spelling. */
async function chainTasks(
  split: Split,
  stage: keyof Split["chains"],
  links: Pick<Links, "resultOf" | "accept">,
): Promise<Next> {
  let refusal: Refusal | undefined;
  const accept: Links["accept"] = (result) => {
    if (typeof result.stop === "object") refusal = result.stop;
    return !refusal && result.stop !== "overrun" && links.accept(result);
  };
  const wanted = await extendChain(split.chains[stage], { ...split, ...links, accept });
  return refusal ? { refusal } : { tasks: wanted.map((part) => ({ ...part, stage, round: split.round })) };
}

async function afterInspections(source: Source, split: Split, resultOf: Links["resultOf"]): Promise<Next> {
  let mustSeed: number | undefined;
  function accept({ task, findings }: TaskResult): boolean {
    const earlier = split.plan.findings;
    const all = !earlier || task.isSeeded ? { findings, isExact: true } : addFindings(earlier, findings!);
    if (all.isExact) split.plan = { ...split.plan, findings: all.findings };
    else mustSeed = task.index;
    return all.isExact;
  }
  const next = await chainTasks(split, "inspect", { resultOf, accept });
  if (!("tasks" in next)) return next;
  if (next.tasks.length > 0)
    return { tasks: next.tasks.map((task) => ({ ...task, isSeeded: task.index === mustSeed })) };
  const { findings, ...plan } = split.plan;
  const cleanPlan = await withTable(
    source,
    plan.options,
    (table) => planFrom(plan.options, table, findings!, true),
    plan.encoding,
  );
  Object.assign(split, { plan: { ...plan, cleanPlan }, stage: "clean" });
  return next;
}

function afterCleaning(_: Source, split: Split, resultOf: Links["resultOf"]): Promise<Next> {
  const isComplete = split.plan.cleanPlan!.spellings.shared !== undefined;
  function accept({ task: { index, round }, stop, outcome, detected, tableWarnings }: TaskResult): boolean {
    if (stop) {
      split.stage = "inspect";
      return false;
    }
    split.parts.push({ index, round });
    split.warnings = withoutRepeats([...split.warnings, ...tableWarnings!]);
    Object.assign(split, { total: split.total ? addOutcome(split.total, outcome!) : outcome, detected });
    return true;
  }
  // Once every spelling is known, the parts that lacked one are as if they had not been tried.
  const current: Links["resultOf"] = async (index) => {
    const result = await resultOf(index);
    return isComplete && result?.stop === "spelling" ? undefined : result;
  };
  return chainTasks(split, "clean", { resultOf: current, accept });
}

function addOutcome(total: Outcome, part: Outcome): Outcome {
  const warnings = withoutRepeats([...total.warnings, ...part.warnings]);
  return { counts: addCounts(total.counts, part.counts), warnings };
}

export function splitReport({ plan: { options, cleanPlan }, warnings, total, detected }: Split): Report {
  const all = [...options.warnings, ...warnings, ...cleanPlan!.warnings, ...total!.warnings];
  return reportOf(total!.counts, detected!, cleanPlan!.schema, all);
}
