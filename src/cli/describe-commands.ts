// The commands that tell of a file and write none: `schema` and `profile`.
import { basename } from "node:path";
import { isatty } from "node:tty";
import { printJson } from "../base/json-print.ts";
import type { PlainObject } from "../base/values.ts";
import { inferPlan } from "../files/clean-file.ts";
import { type CheckedOptions, checkCleanOptions, completeSchema } from "../files/options.ts";
import type { CleanPlan } from "../files/plan/clean-plan.ts";
import { cleanOptionsFrom } from "./clean-command.ts";
import { severalFiles, withInput } from "./inputs.ts";
import { warningLines } from "./summary.ts";
import { print, printable, SOME_REJECTED, tell } from "./terminal.ts";

async function schemaOf(
  paths: readonly string[],
  options: CheckedOptions,
): Promise<Pick<CleanPlan, "schema" | "warnings">> {
  if (options.schema) return { schema: completeSchema(options, options.schema), warnings: options.warnings };
  const files = severalFiles(paths);
  if (files) return (await import("../files/clean-files.ts")).planFiles(files, options);
  return withInput(paths[0] ?? "-", isatty(2), "Inferring", (source) => inferPlan(source, options));
}

export async function printSchema(paths: string[], flags: PlainObject): Promise<void> {
  const { schema, warnings } = await schemaOf(paths, checkCleanOptions(cleanOptionsFrom(flags)));
  if (flags.to !== "athena") print(printJson(schema, "  "));
  else {
    const dataset = basename(String(flags.schema ?? paths[0] ?? "dataset")).replace(/(?<=.)\..*/, "");
    const location = String(flags.location ?? `s3://YOUR-BUCKET/clean/${dataset.replace(/[^\w-]/g, "_")}/`);
    print((await import("../files/write/athena.ts")).athenaDdl(schema, { name: basename(location), location }));
  }
  tell(warningLines(warnings));
  if (flags.failOnWarning && warnings.length > 0) process.exitCode = SOME_REJECTED;
}

export async function printProfile(path: string, flags: PlainObject): Promise<void> {
  const options = checkCleanOptions(cleanOptionsFrom(flags));
  const [{ profileFile }, { profileLines }] = [
    await import("../files/profile/profile-file.ts"),
    await import("./profile-view.ts"),
  ];
  const profile = await withInput(path, isatty(2), "Reading", (source) => profileFile(source, options));
  print(flags.json ? printJson(profile, "  ") : profileLines(profile).map(printable).join("\n"));
  if (!flags.json) tell(warningLines(profile.warnings));
}
