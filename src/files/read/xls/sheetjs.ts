// SheetJS runs in a thread of its own. It writes to the console, and a damaged file can make it fill the memory or
// never end; none of that may reach the program that asked for the file.

import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { ParsingOptions, WorkBook } from "@e965/xlsx";
import { LimitError } from "../../../base/errors.ts";
import { cut } from "../../../base/issues.ts";
import { limits, pastLimit } from "../../../base/limits.ts";
import { FileError } from "../../file-error.ts";

/** A deployed function has the library as a file beside it, and its build says so. */
declare const CASTIRON_SHEETJS: string | undefined;

const THREAD = `
const { parentPort, workerData: { library, bytes, options } } = require("node:worker_threads");
const { SheetNames, Sheets, Workbook } = require(library).read(Buffer.from(bytes.buffer), options);
parentPort.postMessage({ SheetNames, Sheets, Workbook });`;

/** Numbers stay as they are stored, each with its format. Rows say whether they are hidden only with `cellStyles`. */
const OPTIONS: ParsingOptions = {
  dense: true,
  cellNF: true,
  cellStyles: true,
  cellText: false,
  cellHTML: false,
  cellFormula: false,
  UTC: true,
};

export async function readWithSheetJs(content: Buffer, format: string): Promise<WorkBook> {
  const library = createRequire(import.meta.url).resolve(
    typeof CASTIRON_SHEETJS === "string" ? CASTIRON_SHEETJS : "@e965/xlsx",
  );
  const bytes = Uint8Array.from(content);
  const worker = new Worker(THREAD, {
    eval: true,
    execArgv: [],
    workerData: { library, bytes, options: OPTIONS },
    transferList: [bytes.buffer],
    stdout: true,
    stderr: true,
    resourceLimits: { maxOldGenerationSizeMb: limits.wholeWorkbookMemoryBytes / 2 ** 20 },
  });
  const past = (name: "wholeWorkbookMemoryBytes" | "wholeWorkbookSeconds", what: string): LimitError =>
    new LimitError(`the ${what} that this .${format} workbook takes ${pastLimit(name)}; save it as .xlsx or CSV`, name);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(past("wholeWorkbookSeconds", "time")), limits.wholeWorkbookSeconds * 1000);
      worker.once("message", resolve).once("error", (error: NodeJS.ErrnoException) => {
        reject(
          error?.code === "ERR_WORKER_OUT_OF_MEMORY"
            ? past("wholeWorkbookMemoryBytes", "memory")
            : unreadable(error, format),
        );
      });
    });
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}

function unreadable(error: unknown, format: string): FileError {
  const reason = error instanceof Error ? error.message : String(error);
  if (/password|encrypt/i.test(reason)) return new FileError("the workbook has a password; save it without one");
  return new FileError(
    `the file is no .${format} workbook, or a damaged one (${cut(reason)}); save it as .xlsx or CSV`,
  );
}
