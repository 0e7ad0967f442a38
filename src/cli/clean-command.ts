import { fstatSync, readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isatty } from "node:tty";
import { RequestError } from "../base/errors.ts";
import { printJson } from "../base/json-print.ts";
import { limits, pastLimit } from "../base/limits.ts";
import type { PlainObject } from "../base/values.ts";
import { cleanSource } from "../files/clean-file.ts";
import type { NamedFile } from "../files/clean-files.ts";
import type { CheckedOptions, CleanOptions } from "../files/options.ts";
import { checkCleanOptions } from "../files/options.ts";
import { headOf, type Source } from "../files/read/input/source.ts";
import type { Report } from "../files/report.ts";
import {
  checkDestination,
  type Destination,
  type OutputFormat,
  outputFormats,
  type Sink,
} from "../files/write/writer.ts";
import { cleanOptionsOf, uploadParameters } from "../operations/clean.ts";
import { flagValues, type RemoteFlags, remoteOf } from "./flags.ts";
import { severalFiles, withInput } from "./inputs.ts";
import { outputFiles } from "./output-files.ts";
import { summaryOf } from "./summary.ts";
import { ClosedPipe, SOME_REJECTED, tell } from "./terminal.ts";

interface CleanFlags extends PlainObject, RemoteFlags {
  readonly schema?: string;
  readonly out?: string;
  readonly rejects?: string;
  readonly report?: string;
  readonly to?: OutputFormat;
  readonly bareNumbers?: boolean;
  readonly bareFormulas?: boolean;
  readonly portable?: boolean;
  readonly threads?: string;
  readonly rejectsTo?: "jsonl" | "csv";
  readonly failOnWarning?: boolean;
  readonly summary?: boolean;
  readonly quiet?: boolean;
}

function threadCountOf({ threads = "1" }: CleanFlags): number {
  if (threads === "auto") return availableParallelism();
  if (!/^[1-9]\d{0,2}$/.test(threads)) throw new RequestError("--threads must be a number from 1 to 999, or auto");
  return Number(threads);
}

export async function cleanFile(paths: string[], flags: CleanFlags): Promise<void> {
  const [path = "-"] = paths;
  const several = severalFiles(paths, flags.schema);
  const reading = cleanOptionsFrom(flags);
  const options = checkCleanOptions(reading);
  const format = formatOf(flags);
  if (flags.rejectsTo && flags.rejects === undefined) throw new RequestError("--rejects-to needs --rejects FILE");
  if (/parquet|gz/.test(format) && flags.out === undefined && isatty(1))
    throw new RequestError(`${format === "parquet" ? "Parquet" : "gzip"} is not for a terminal; add --out FILE`);
  const files = outputFiles([
    ...(several?.map(({ name }) => name) ?? [path]),
    ...(flags.schema === undefined ? [] : [flags.schema]),
  ]);
  try {
    const sinkFor = (flag: string, target: string | undefined): Sink =>
      target === undefined ? async () => {} : files.open(flag, target);
    const rows = sinkFor("--out", flags.out ?? "-");
    const rejects = sinkFor("--rejects", flags.rejects);
    const writeReport = sinkFor("--report", flags.report);
    const keepsFiles = flags.rejects !== undefined || flags.report !== undefined;
    const destination = checkDestination({
      rows: keepsFiles ? outlasting(rows) : rows,
      rejects,
      format,
      rejectsTo: flags.rejectsTo,
      hasBareNumbers: flags.bareNumbers,
      hasBareFormulas: flags.bareFormulas,
      isPortable: flags.portable || (format === "parquet" && options.schema?.to === "parquet"),
    });
    const report = await (several
      ? cleanSeveral(several, flags, options, destination)
      : cleanOne(path, flags, reading, options, destination));
    await writeReport(Buffer.from(`${printJson(report, "  ")}\n`));
    files.commit();
    if (!flags.quiet)
      tell(summaryOf(report, { isBrief: !flags.summary && !isatty(2), keepsRejects: flags.rejects !== undefined }));
    if (report.rejected > 0 || (flags.failOnWarning && report.warnings.length > 0)) process.exitCode = SOME_REJECTED;
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  } finally {
    files.discard();
  }
}

async function cleanSeveral(
  files: readonly NamedFile[],
  flags: CleanFlags,
  options: CheckedOptions,
  destination: Destination,
): Promise<Report> {
  if (remoteOf(flags))
    throw new RequestError("a stack cleans one file at a time; clean several here, without --url or --lambda");
  return (await import("../files/clean-files.ts")).cleanFiles(files, options, destination);
}

function cleanOne(
  path: string,
  flags: CleanFlags,
  reading: CleanOptions,
  options: CheckedOptions,
  destination: Destination,
): Promise<Report> {
  const [remote, threads] = [remoteOf(flags), threadCountOf(flags)];
  // Rows that go into a pipe may reach the same screen, and would tear the bar.
  const showsProgress = !flags.quiet && isatty(2) && ((flags.out ?? "-") !== "-" || fstatSync(1).isFile());
  return withInput(path, showsProgress, options.schema ? "Cleaning" : "Inferring", async (source, progress) => {
    if (remote) return cleanRemotely(remote, source, reading, destination);
    const file = { path, source, threads, onProgress: showsProgress ? progress.show : () => {} };
    const canSplit = threads > 1 && path !== "-" && statSync(path).isFile();
    const inParts = canSplit && (await (await import("./threads.ts")).cleanOnThreads(file, options, destination));
    return inParts || cleanSource(source, options, destination, () => progress.stage("Cleaning"));
  });
}

/** When the reader of the rows has gone, the rejects and the report are still wanted whole. */
function outlasting(sink: Sink): Sink {
  return (bytes) =>
    sink(bytes).catch((error: unknown) => {
      if (!(error instanceof ClosedPipe)) throw error;
    });
}

export function cleanOptionsFrom(flags: PlainObject): CleanOptions {
  const parameters = flagValues(flags, uploadParameters);
  if (typeof flags.schema === "string") parameters.schema = readFileSync(flags.schema, "utf8");
  if (flags.header === false) parameters.headerLine = null;
  return cleanOptionsOf(parameters);
}

function formatOf({ to, out = "" }: CleanFlags): OutputFormat {
  const [, extension, gzip = ""] = /(?:\.([a-z]+))??(\.gz)?$/.exec(out.toLowerCase())!;
  if (!to && /^(?:xlsx?|zip)$/.test(extension ?? "")) {
    throw new RequestError(
      `Castiron does not write .${extension} files; name a .jsonl, .csv, .tsv or .parquet file, or set --to`,
    );
  }
  const plain = to ?? outputFormats.find((format) => format === extension) ?? "jsonl";
  if (gzip && !to && plain === "parquet") throw new RequestError("Parquet is compressed already; leave the .gz off");
  return outputFormats.find((format) => format === plain + gzip) ?? plain;
}

async function cleanRemotely(
  call: NonNullable<ReturnType<typeof remoteOf>>,
  source: Source,
  reading: CleanOptions,
  destination: Destination,
): Promise<Report> {
  if (destination.format !== "jsonl" || destination.hasBareNumbers || destination.rejectsTo === "csv")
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
