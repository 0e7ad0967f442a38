// Writes small .xlsx workbooks for tests.
import { strToU8, zipSync } from "fflate";

/** A cell given as its XML. `style` is a place from 1 in the workbook's `formats`. */
export const raw = (inner, { type = "n", style = 0 } = {}) => ({ inner, type, style });
export const styled = (number, style) => raw(`<v>${number}</v>`, { style });

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function relations(targets) {
  const items = targets.map(
    ([kind, path], index) => `<Relationship Id="r${index}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships>${items.join("")}</Relationships>`;
}

/** Castiron does without it, but other readers need it. */
function contentTypes() {
  const parts = { workbook: "sheet.main", styles: "styles", sharedStrings: "sharedStrings" };
  const items = Object.entries(parts).map(
    ([name, kind]) =>
      `<Override PartName="/xl/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${items.join("")}</Types>`;
}

function styles(formats) {
  const codes = formats.map((format, index) =>
    typeof format === "string" ? `<numFmt numFmtId="${164 + index}" formatCode="${escaped(format)}"/>` : "",
  );
  const ids = [0, ...formats.map((format, index) => (typeof format === "string" ? 164 + index : format))];
  const cells = ids.map((id) => `<xf numFmtId="${id}"/>`);
  return `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs>${cells.join("")}</cellXfs></styleSheet>`;
}

function sheetXml(rows, strings, merges, hiddenRows) {
  const asRaw = (cell) => {
    if (typeof cell === "string") return raw(`<v>${strings.push(cell) - 1}</v>`, { type: "s" });
    if (typeof cell === "boolean") return raw(`<v>${Number(cell)}</v>`, { type: "b" });
    return typeof cell === "object" ? cell : raw(`<v>${cell}</v>`);
  };
  const cellXml = (cell, column, line) => {
    if (cell === null) return "";
    const { inner, type, style } = asRaw(cell);
    return `<c r="${String.fromCharCode(65 + column)}${line}" t="${type}" s="${style}">${inner}</c>`;
  };
  const lines = rows.map(
    (cells, index) =>
      `<row r="${index + 1}"${hiddenRows.includes(index + 1) ? ' hidden="1"' : ""}>${cells.map((cell, at) => cellXml(cell, at, index + 1)).join("")}</row>`,
  );
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet><sheetData>${lines.join("")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

/** `sheets` maps names to rows. A format is a code, or the number of one that is built in. */
export function workbook(sheets, { formats = [], is1904 = false, hidden = [], merges = [], hiddenRows = [] } = {}) {
  const names = Object.keys(sheets);
  const strings = [];
  const listed = names.map(
    (name, index) => `<sheet name="${name}" r:id="r${index}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`,
  );
  const parts = {
    "[Content_Types].xml": contentTypes(),
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(is1904)}"/><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(names.map((_, index) => ["worksheet", `worksheets/sheet${index}.xml`])),
    "xl/styles.xml": styles(formats),
  };
  for (const [index, name] of names.entries())
    parts[`xl/worksheets/sheet${index}.xml`] = sheetXml(sheets[name], strings, merges, hiddenRows);
  parts["xl/sharedStrings.xml"] = `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`;
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}
