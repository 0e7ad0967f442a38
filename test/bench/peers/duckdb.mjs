// node duckdb.mjs QUERY OUTPUT: the query's rows, in the format that the output's name has.
import { connect, text } from "./duckdb-sql.mjs";

const [query, output] = process.argv.slice(2);
const format = output.split(".").at(-1).replace("jsonl", "json");
await (await connect()).run(`COPY (${query}) TO ${text(output)} (FORMAT ${format})`);
