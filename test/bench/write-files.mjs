// Writes all the benchmark's files into the current folder.
import { writeExports } from "./exports.mjs";
import { writeTables } from "./tables.mjs";

writeTables(".", 500_000);
await writeExports(".", 500_000, 200_000);
