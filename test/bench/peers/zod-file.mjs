// node zod-file.mjs INPUT OUTPUT: papaparse or JSON.parse, then zod, streamed to JSON Lines.
import { createReadStream, openSync, writeSync } from "node:fs";
import { jsonRow, textRow } from "./zod-rows.mjs";

const [input, output] = process.argv.slice(2);
const file = openSync(output, "w");

function write(rows, schema) {
  let lines = "";
  for (const row of rows) {
    const { success, data } = schema.safeParse(row);
    if (!success) continue;
    data.ref = String(data.ref);
    lines += `${JSON.stringify(data)}\n`;
  }
  writeSync(file, lines);
}

const stream = createReadStream(input, "utf8");
if (input.endsWith(".csv")) {
  const { default: Papa } = await import("papaparse");
  Papa.parse(stream, { header: true, delimiter: ",", skipEmptyLines: true, chunk: ({ data }) => write(data, textRow) });
} else {
  let rest = "";
  for await (const chunk of stream) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop();
    write(
      lines.map((line) => JSON.parse(line)),
      jsonRow,
    );
  }
}
