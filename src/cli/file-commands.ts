import { type Command, Option } from "commander";
import { rejectFormats } from "../files/write/rejects.ts";
import { outputFormats } from "../files/write/writer.ts";
import { pinParameters } from "../operations/clean.ts";
import { optionShapes } from "../scalars/check-options.ts";
import { cleanFile } from "./clean-command.ts";
import { printProfile, printSchema } from "./describe-commands.ts";
import { addFlags, addRemoteFlags } from "./flags.ts";

const FILE = "a table as text, JSON, XML or a workbook, gzipped or zipped or not; standard input if - or absent";

const FILES = `${FILE}. Several files, or a folder, are read as one table`;

const FAIL_ON_WARNING = "exit with 1 if there is any warning, as for a rejected row";

const CLEAN_HELP = `
Exits with 0 if no row was rejected, 1 if some were, and 2 if it could not run.

Examples:
  castiron clean orders.csv > orders.jsonl
  castiron clean orders.csv --schema schema.json --out orders.parquet --rejects rejects.jsonl
  castiron clean exports/ --schema schema.json --out all.csv --rejects mend.csv --rejects-to csv
  castiron clean export.xlsx --sheet Orders --date-order dmy --report report.json
  gunzip -c old.csv.gz | castiron clean --encoding windows-1251 --to csv`;

const SCHEMA_HELP = `
Examples:
  castiron schema orders.csv > schema.json
  castiron schema export.xlsx --sheet Orders --culture de-DE
  castiron schema --schema orders.json --to athena --location s3://my-bucket/clean/orders/`;

function addReadingFlags(command: Command): void {
  command.option("--nested", "infer types for the records and lists inside a row, in place of any");
  const group = "Pinning what would be detected:";
  addFlags(command, pinParameters, group);
  command.addOption(new Option("--no-header", "the first row is data").helpGroup(group).conflicts("headerLine"));
  addFlags(command, optionShapes, "Reading values:");
}

export function addFileCommands(program: Command): void {
  const clean = program
    .command("clean")
    .description("Clean a file into typed rows, rejects and a report")
    .argument("[files...]", FILES)
    .option("--schema <file>", "the schema; without one, the types are inferred")
    .option("--as-text", "read every cell as the text it is, untrimmed")
    .option(
      "--out <file>",
      "where the rows go, in place of standard output; .csv, .tsv, .parquet and .gz choose the format",
    )
    .addOption(new Option("--to <format>", "the format of the rows").choices(outputFormats))
    .option("--bare-numbers", "in JSON Lines, write 64-bit and decimal numbers without quotes")
    .option("--bare-formulas", "in CSV and TSV, put no ' before text that a spreadsheet would run; for a database")
    .option("--portable", "in Parquet, take the types from the schema alone, as Spark and Athena read them")
    .option("--rejects <file>", "where the rejects go, as JSON Lines")
    .addOption(
      new Option("--rejects-to <format>", "with csv, rejects can be mended in a spreadsheet and cleaned again").choices(
        rejectFormats,
      ),
    )
    .option("--fail-on-warning", FAIL_ON_WARNING)
    .option("--report <file>", "where the report goes, as JSON")
    .option("--threads <count>", "clean a large CSV or JSON Lines file on this many threads; auto is one for each core")
    .option("--summary", "print the whole summary, even when standard error is not a terminal")
    .option("--quiet", "print no summary and no warnings")
    .addHelpText("after", CLEAN_HELP)
    .action(cleanFile);
  addReadingFlags(clean);
  addRemoteFlags(clean);

  const schema = program
    .command("schema")
    .description("Print the schema inferred from a file, ready to edit")
    .argument("[files...]", FILES)
    .option("--schema <file>", "start from this schema, in place of a file")
    .addOption(
      new Option("--to <form>", "with athena, print the DDL of the dataset's table").choices(["json", "athena"]),
    )
    .option("--fail-on-warning", FAIL_ON_WARNING)
    .option("--location <address>", "with --to athena, the dataset's folder, such as s3://bucket/clean/orders/");
  addReadingFlags(schema.addHelpText("after", SCHEMA_HELP).action(printSchema));

  const profile = program
    .command("profile")
    .description("Show each column's type, nulls, range, distinct count, top values and spread")
    .argument("[file]", FILE, "-")
    .option("--schema <file>", "the schema; without one, the types are inferred")
    .option("--json", "print it as JSON");
  addReadingFlags(profile.action(printProfile));
}
