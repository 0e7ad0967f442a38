// Tables shaped like real exports, each with its schema and the query by which DuckDB does the same work.
import { join } from "node:path";
import { below, makeRow, pick, schema, writeFiles } from "./tables.mjs";

const between = (least, most) => least + below(most - least + 1);
const two = (least, most) => String(between(least, most)).padStart(2, "0");
const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const cents = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2 });

function makeTicket(id) {
  const amount = cents.format(between(100, 9_999_999) / 100);
  return [
    id,
    `${two(1, 12)}/${two(1, 28)}/${between(2015, 2024)} ${two(1, 12)}:${two(0, 59)}:${two(0, 59)} ${pick(["AM", "PM"])}`,
    `${two(1, 28)}-${pick(months)}-${between(2015, 2025)}`,
    pick(["Parks", "Water", "Police", "Transit", "Housing"]),
    String(between(501, 99_950)).padStart(5, "0"),
    below(10) ? `"$${amount}"` : `"($${amount})"`,
    `${between(0, 400) / 10}%`,
    below(20) ? between(1, 900) : "N/A",
    pick(["Yes", "No"]),
    pick(["Noise at night", "Broken main", "", "Street light out"]),
  ];
}

const ticketFields = {
  Ticket: "int32",
  Opened: "datetime",
  Due: "date",
  Agency: "string",
  Zip: "string",
  Amount: "decimal(12,2)",
  Discount: "float64",
  Units: "int32?",
  Paid: "bool",
  Note: "string?",
};

export const tickets = {
  schema: { version: 1, type: "Row", types: { Row: { fields: ticketFields } } },
  query: `SELECT Ticket::INT Ticket, strptime(Opened, '%m/%d/%Y %I:%M:%S %p') Opened, strptime(Due, '%d-%b-%Y')::DATE Due,
    Agency, Zip, if(Amount[1] = '(', -1, 1) * replace(trim(Amount, '($)'), ',', '')::DECIMAL(12,2) Amount,
    rtrim(Discount, '%')::DOUBLE / 100 Discount, nullif(Units, 'N/A')::INT Units, Paid = 'Yes' Paid, Note
    FROM read_csv('tickets.csv', all_varchar = true)`,
};

const makeItem = () => ({
  sku: `A${between(1, 999)}`,
  qty: String(between(1, 9)),
  price: `${between(1, 99)}.${two(0, 99)}`,
});

const makeOrder = (id) => ({
  id: String(id),
  at: `2024-${two(1, 12)}-${two(1, 28)}T${two(0, 23)}:${two(0, 59)}:00Z`,
  customer: { name: pick(["Ann", "Bo", "Cy"]), zip: String(between(10_000, 99_999)), vip: pick(["true", "false"]) },
  items: Array.from({ length: between(1, 3) }, makeItem),
});

export const ordersSchema = {
  version: 1,
  type: "Row",
  types: {
    Item: { fields: { sku: "string", qty: "int32", price: "decimal(12,2)" } },
    Customer: { fields: { name: "string", zip: "string", vip: "bool" } },
    Row: { fields: { id: "int64", at: "timestamp", customer: "Customer", items: "Item[]" } },
  },
};

/** The tidy table as a sheet has it: with typed cells, dates by their style, and shared strings. */
async function writeWorkbook(filename, rows) {
  const { default: ExcelJS } = await import("exceljs");
  const book = new ExcelJS.stream.xlsx.WorkbookWriter({ filename, useSharedStrings: true, useStyles: true });
  const sheet = book.addWorksheet("Rows");
  const formats = { day: "yyyy-mm-dd", at: "yyyy-mm-dd hh:mm:ss" };
  sheet.columns = Object.keys(schema.types.Row.fields).map((key) => ({
    header: key,
    key,
    style: { numFmt: formats[key] },
  }));
  for (let id = 1; id <= rows; id++) {
    const row = makeRow(id);
    const [amount, ratio] = [row.amount, row.ratio].map((text) => (text ? Number(text) : null));
    const [day, at] = [row.day, `${row.at.slice(0, 19)}Z`].map((text) => (text ? new Date(text) : null));
    sheet
      .addRow({ ...row, id, ref: Number(row.ref.slice(0, 12)), amount, ratio, active: row.active === "true", day, at })
      .commit();
    // The writer compresses only when it is given a turn.
    if (id % 1000 === 0) await new Promise(setImmediate);
  }
  await book.commit();
}

export async function writeExports(folder, rows, sheetRows) {
  const header = `${Object.keys(ticketFields)}\n`;
  writeFiles(folder, [["tickets.csv", { header, line: (row) => `${row}\n` }]], rows, makeTicket);
  writeFiles(folder, [["orders.jsonl", { header: "", line: (row) => `${JSON.stringify(row)}\n` }]], rows, makeOrder);
  await writeWorkbook(join(folder, "book.xlsx"), sheetRows);
}
