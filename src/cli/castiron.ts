import { Command, CommanderError } from "commander";
import { addFileCommands } from "./file-commands.ts";
import { COULD_NOT_RUN, explain, print, SERVE_PARTS } from "./terminal.ts";

declare const CASTIRON_VERSION: string;

const program = new Command("castiron")
  .description("Turn loose values and files into types: the exact value, or an issue that names the cause.")
  .version(CASTIRON_VERSION)
  .showHelpAfterError("(add --help for the options, with examples)")
  .configureOutput({ writeOut: (text) => print(text.trimEnd()) })
  .exitOverride()
  .addHelpText(
    "after",
    "\nExamples:\n  castiron clean orders.csv --out orders.jsonl --rejects rejects.jsonl\n  castiron parse decimal '1.234,50 €'",
  );

async function main(): Promise<void> {
  // Asking `node:worker_threads` would load it, for every run.
  if (process.argv[2] === SERVE_PARTS) return (await import("./part-worker.ts")).serveParts();
  addFileCommands(program);
  // Cleaning a file is timed from the start of the process, so it does not wait for the other commands to load.
  const isFileCommand = program.commands.some((command) => command.name() === process.argv[2]);
  if (!isFileCommand) {
    (await import("./define-command.ts")).addDefineCommand(program);
    (await import("./value-commands.ts")).addValueCommands(program);
  }
  await program.parseAsync();
}

main().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) explain(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
});
