import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { isatty } from "node:tty";
import { RequestError } from "../base/errors.ts";
import { printJson } from "../base/json-print.ts";
import { limits, pastLimit } from "../base/limits.ts";
import type { PlainObject } from "../base/values.ts";
import { headOf, type OpenSource, pathSource, type Source, spooledSource } from "../files/input/source.ts";
import { type Destination, type OutputFormat, outputFormats, type Sink } from "../files/output/writer.ts";
import { cleanSource, inferRecipe } from "../files/run/clean-table.ts";
import { jobOf, type Reading } from "../files/run/job.ts";
import type { Report } from "../files/run/tally.ts";
import { readingOf, uploadParameters } from "../operations/clean.ts";
import { flagValues, type RemoteFlags, remoteOf } from "./flags.ts";
import { outputFiles } from "./output-files.ts";
import { progressOf } from "./progress.ts";
import { summaryOf, warningLines } from "./summary.ts";
import { ClosedPipe, print, SOME_REJECTED, tell } from "./terminal.ts";

interface CleanFlags extends PlainObject, RemoteFlags {
  readonly schema?: string;
  readonly out?: string;
  readonly rejects?: string;
  readonly report?: string;
  readonly to?: OutputFormat;
  readonly bareNumbers?: boolean;
  readonly summary?: boolean;
  readonly quiet?: boolean;
}

export async function printSchema(path: string, flags: PlainObject): Promise<void> {
  const job = jobOf(readingFrom(flags));
  const { schema, warnings } = await withInput(path, isatty(2), "Inferring", (source) => inferRecipe(source, job));
  print(printJson(schema, "  "));
  tell(warningLines(warnings));
}

export async function cleanFile(path: string, flags: CleanFlags): Promise<void> {
  const reading = readingFrom(flags);
  const job = jobOf(reading);
  const format = flags.to ?? formatOf(flags.out);
  if (format === "parquet" && flags.out === undefined && isatty(1))
    throw new RequestError("Parquet is not for a terminal; add --out FILE");
  const files = outputFiles([path, ...(flags.schema === undefined ? [] : [flags.schema])]);
  try {
    const sinkFor = (flag: string, target: string | undefined): Sink =>
      target === undefined ? async () => {} : files.open(flag, target);
    const rows = sinkFor("--out", flags.out ?? "-");
    const rejects = sinkFor("--rejects", flags.rejects);
    const writeReport = sinkFor("--report", flags.report);
    const keepsFiles = flags.rejects !== undefined || flags.report !== undefined;
    const destination = {
      rows: keepsFiles ? outlasting(rows) : rows,
      rejects,
      format,
      hasBareNumbers: flags.bareNumbers,
    };
    // Rows on the same screen would tear the bar.
    const showsProgress = !flags.quiet && isatty(2) && (flags.out !== undefined || !isatty(1));
    const remote = remoteOf(flags);
    const report = await withInput(path, showsProgress, job.schema ? "Cleaning" : "Inferring", (source, stage) =>
      remote
        ? cleanRemotely(remote, source, reading, destination)
        : cleanSource(source, job, destination, () => stage("Cleaning")),
    );
    await writeReport(Buffer.from(`${printJson(report, "  ")}\n`));
    files.commit();
    if (!flags.quiet)
      tell(summaryOf(report, { isBrief: !flags.summary && !isatty(2), keepsRejects: flags.rejects !== undefined }));
    if (report.rejected > 0) process.exitCode = SOME_REJECTED;
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  } finally {
    files.discard();
  }
}

/** When the reader of the rows has gone, the rejects and the report are still wanted whole. */
function outlasting(sink: Sink): Sink {
  return (bytes) =>
    sink(bytes).catch((error: unknown) => {
      if (!(error instanceof ClosedPipe)) throw error;
    });
}

function readingFrom(flags: PlainObject): Reading {
  const parameters = flagValues(flags, uploadParameters);
  if (typeof flags.schema === "string") parameters.schema = readFileSync(flags.schema, "utf8");
  if (flags.header === false) parameters.headerLine = null;
  return readingOf(parameters);
}

function formatOf(out = ""): OutputFormat {
  const extension = extname(out).toLowerCase();
  if (/^\.(?:xlsx?|tsv|gz|zip)$/.test(extension)) {
    throw new RequestError(
      `Castiron does not write ${extension} files; name a .jsonl, .csv or .parquet file, or set --to`,
    );
  }
  return outputFormats.find((format) => extension === `.${format}`) ?? "jsonl";
}

async function openInput(path: string): Promise<{ source: OpenSource; size: number | undefined }> {
  if (path === "-" && isatty(0)) throw new RequestError("name a file, or pipe one in; add --help for examples");
  if (path === "-") return { source: spooledSource(process.stdin), size: undefined };
  const stats = statSync(path);
  if (stats.isDirectory()) throw new RequestError(`${path} is a folder; name one file`);
  return { source: await pathSource(path), size: stats.isFile() ? stats.size : undefined };
}

async function withInput<T>(
  path: string,
  showsProgress: boolean,
  firstStage: string,
  work: (source: Source, stage: (name: string) => void) => Promise<T>,
): Promise<T> {
  const { source, size } = await openInput(path);
  const progress = progressOf(source, size, firstStage);
  try {
    return await work(showsProgress ? progress.source : source, progress.stage);
  } finally {
    progress.clear();
    await source.close();
  }
}

async function cleanRemotely(
  call: NonNullable<ReturnType<typeof remoteOf>>,
  source: Source,
  reading: Reading,
  destination: Destination,
): Promise<Report> {
  if (destination.format !== "jsonl" || destination.hasBareNumbers)
    throw new RequestError("a stack answers in plain JSON Lines; for another form, clean the file here");
  const bytes = await headOf(source.read(), limits.requestBytes);
  if ((bytes.length * 4) / 3 > limits.requestBytes) {
    const wayOut = "clean it here, without --url or --lambda, or put it in the bucket under incoming/<dataset>/";
    throw new RequestError(`in base64, the file ${pastLimit("requestBytes")}; ${wayOut}`);
  }
  const { value, rejects, report } = await call("clean", { ...reading, base64: bytes.toString("base64") });
  const linesOf = (items: unknown): Buffer =>
    Buffer.from((items as unknown[]).map((item) => `${printJson(item)}\n`).join(""));
  await destination.rows(linesOf(value));
  await destination.rejects(linesOf(rejects));
  return report as Report;
}
