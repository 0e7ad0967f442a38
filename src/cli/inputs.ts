// What the paths on a command line stand for.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isatty } from "node:tty";
import { RequestError } from "../base/errors.ts";
import type { NamedFile } from "../files/clean-files.ts";
import { type OpenSource, pathSource, type Source, spooledSource } from "../files/read/input/source.ts";
import { type Progress, progressOf } from "./progress.ts";
import { tell } from "./terminal.ts";

const TABLE = /\.(?:csv|tsv|tab|txt|dat|psv|jsonl?|ndjson|xml|xls[xbm]?|ods|zip|gz)$/i;

/** Hidden files, and the lock files that Excel leaves. */
const NO_DATA = /(?:^|[\\/])(?:\.|~\$)/;

/** Undefined for one file, or standard input. A folder's files come in order of their names, but for the `schema`. */
export function severalFiles(paths: readonly string[], schema?: string): NamedFile[] | undefined {
  const isFolder = (path: string): boolean => path !== "-" && statSync(path).isDirectory();
  if (paths.length < 2 && !paths.some(isFolder)) return undefined;
  if (paths.includes("-")) throw new RequestError("standard input cannot be one of several files");
  const excluded = schema && resolve(schema);
  const names = paths.flatMap((path) => {
    if (!isFolder(path)) return path;
    const all = readdirSync(path, { recursive: true, encoding: "utf8" })
      .filter((name) => !NO_DATA.test(name))
      .sort()
      .map((name) => join(path, name))
      .filter((name) => resolve(name) !== excluded && statSync(name).isFile());
    tell(all.filter((name) => !TABLE.test(name)).map((name) => `passed over: ${name}, whose ending is not a table's`));
    return all.filter((name) => TABLE.test(name));
  });
  if (names.length === 0) throw new RequestError(`there is no table in ${paths.join(", ")}; name the files`);
  const odd = names.find((name) => !statSync(name).isFile());
  if (odd) throw new RequestError(`${odd} is no plain file, and each of several is read twice; save it first`);
  return [...new Map(names.map((name) => [resolve(name), name])).values()].map((name) => ({
    name,
    open: () => pathSource(name),
  }));
}

async function openInput(path: string): Promise<{ source: OpenSource; size: number | undefined }> {
  if (path === "-" && isatty(0)) throw new RequestError("name a file, or pipe one in; add --help for examples");
  if (path === "-") return { source: spooledSource(process.stdin), size: undefined };
  const stats = statSync(path);
  if (stats.isDirectory()) throw new RequestError(`${path} is a folder; name one file`);
  return { source: await pathSource(path), size: stats.isFile() ? stats.size : undefined };
}

export async function withInput<T>(
  path: string,
  showsProgress: boolean,
  firstStage: string,
  work: (source: Source, progress: Progress) => Promise<T>,
): Promise<T> {
  const { source, size } = await openInput(path);
  const progress = progressOf(source, size, firstStage);
  try {
    return await work(showsProgress ? progress.source : source, progress);
  } finally {
    progress.clear();
    await source.close();
  }
}
