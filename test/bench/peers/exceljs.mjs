// node exceljs.mjs INPUT OUTPUT: a workbook to JSON Lines with exceljs's streaming reader. It checks no types.
import { closeSync, openSync, writeSync } from "node:fs";
import ExcelJS from "exceljs";

const [input, output] = process.argv.slice(2);
const file = openSync(output, "w");
let names;
let lines = "";
// Without the styles, it would give dates as numbers.
for await (const sheet of new ExcelJS.stream.xlsx.WorkbookReader(input, { sharedStrings: "cache", styles: "cache" })) {
  for await (const { values } of sheet) {
    if (!names) names = values.slice(1);
    else lines += `${JSON.stringify(Object.fromEntries(names.map((name, at) => [name, values[at + 1] ?? null])))}\n`;
    if (lines.length < 256 * 1024) continue;
    writeSync(file, lines);
    lines = "";
  }
}
writeSync(file, lines);
closeSync(file);
