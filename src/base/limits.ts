import { LimitError } from "./errors.ts";

const MEBIBYTE = 1024 * 1024;

/** Every limit in one place. `docs/limits.md` has the same table, and a test holds the two together. */
export const limits = {
  requestBytes: 6_000_000,
  answerBytes: 6_000_000,
  /** A converted message sent on to a queue. */
  messageBytes: MEBIBYTE,
  batchLength: 100_000,
  issuesPerAnswer: 1000,
  /** Values and digits that one conversion makes up rather than reads: defaults, nulls, calculations. */
  madeValues: 2_000_000,
  /** How much of what came before in a file is kept for a later `$ref` or `z:Ref`, in values. */
  referredValues: 100_000,
  /** The time that one request may take, in steps of about one small value each. */
  workSteps: 30_000_000,
  /** The memory that one request may fill with converters and values, and again with its parsed JSON. */
  workBytes: 96 * MEBIBYTE,

  valueDepth: 128,
  xmlDepth: 128,
  typeDepth: 32,
  typeNameLength: 4096,
  definitions: 10_000,
  /** Fields in all definitions together, counting inherited ones again. */
  fields: 100_000,
  /** The types that one record extends, directly or not. */
  ancestors: 256,
  genericInstantiations: 10_000,
  expressionDepth: 256,
  expressionLength: 4096,
  patternLength: 1000,
  /** Instructions in the compiled form of a `matches` pattern. */
  patternProgram: 5000,
  numberDigits: 2000,

  /** All the C# and JSON Schema of one call to `define`. */
  sourceBytes: 4 * MEBIBYTE,
  sourceFiles: 5000,
  sourceSeconds: 20,

  rowBytes: 8 * MEBIBYTE,
  /** Escapes can make a row six times longer, and defaults without end. */
  cleanedRowBytes: 48 * MEBIBYTE,
  columns: 16_384,
  /** How many times larger than its compressed form a file may grow, once past `expansionFloorBytes`. */
  expansionRatio: 500,
  expansionFloorBytes: 64 * MEBIBYTE,
  /** The largest object in the bucket that is cleaned in a single pass when its format cannot be split. */
  unsplitBytes: 1024 * MEBIBYTE,
  /** How much of a table is added up to prove its totals, or searched for another table or a late column. */
  summedCells: 10_000_000,
  tables: 200,
  /** A workbook in a format that can only be read whole: its size, that of its parts, and what reading it may take. */
  wholeWorkbookBytes: 32 * MEBIBYTE,
  wholeWorkbookUnpackedBytes: 128 * MEBIBYTE,
  wholeWorkbookMemoryBytes: 768 * MEBIBYTE,
  wholeWorkbookSeconds: 60,
  mergedCells: 1_000_000,
  archiveEntries: 10_000,
  cellStyles: 200_000,
  sharedStringBytes: 256 * MEBIBYTE,
  /** Entries in each of a report's lists; those beyond it are counted. */
  reportEntries: 1000,

  cachedContexts: 64,
  /** The JSON text of all cached definitions together. */
  cachedDefinitionBytes: 4 * MEBIBYTE,
  /** How much may be built before the cached definitions, and all that was compiled from them, are let go. */
  cachedBytes: 32 * MEBIBYTE,
  cachedConverters: 1000,
  cachedLocales: 100,
  cachedZoneDays: 20_000,
} as const;

export type LimitName = keyof typeof limits;

/** The end of a sentence that names a limit: `is past the limit of 128 (valueDepth)`. */
export function pastLimit(name: LimitName): string {
  return `is past the limit of ${limits[name]} (${name})`;
}

/** Refuses a whole request or file. One bad value gets a `limit` issue instead. */
export function enforceLimit(name: LimitName, amount: number, subject: string): void {
  if (amount > limits[name]) throw new LimitError(`${subject} ${pastLimit(name)}`, name);
}
