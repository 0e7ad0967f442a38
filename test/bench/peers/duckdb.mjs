// node duckdb.mjs QUERY OUTPUT [THREADS]: the query's rows, in the format that the output's name has.
import { connect, text } from "./duckdb-sql.mjs";

const [query, output, threads] = process.argv.slice(2);
const format = output.split(".").at(-1).replace("jsonl", "json");
const connection = await connect();
if (threads) await connection.run(`SET threads = ${Number(threads)}`);
await connection.run(`COPY (${query}) TO ${text(output)} (FORMAT ${format})`);
