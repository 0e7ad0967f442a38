// Prints the built library's answers to inputs that a host's zone, locale, clock or Node could sway, one on each line.
import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { clean } from "../../dist/lib/files/index.js";
import { format, infer, parse, toJson } from "../../dist/lib/index.js";

const cultures = [
  undefined,
  "invariant",
  "en-US",
  "en-GB",
  "de-DE",
  "de-CH",
  "fr-FR",
  "tr-TR",
  "en-IN",
  "ja-JP",
  "ru-RU",
];
const texts = [
  "1,234",
  "1.234,5",
  "1’234.5",
  "1 234,5",
  "42%",
  "INFINITY",
  "NULL",
  "03/04/2021",
  "3/27/18",
  "1 APRIL 2024",
  "3. März 2024",
  "9:30 PM",
  "2021-03-28T02:30:00",
  "2021-10-31 02:30",
  "1880-01-01T00:00:00",
  "45000.5",
];
const printed = [
  ["decimal", "-1234567.891", ["N2", "C", "P1", "#,##0.0"]],
  ["float64", 0.1, ["G", "E3"]],
  ["timestamp", "2024-03-04T15:06:07.5+05:30", ["d", "D", "G", "F", "o", "r", "MMM ddd tt"]],
  ["duration", "PT36H0.5S", ["g"]],
];

const show = (...parts) => console.log(toJson(parts));
for (const culture of cultures) {
  for (const text of texts) {
    show(culture, text, infer(text, { options: { culture } }));
    for (const type of ["float64?", "date", "time", "datetime", "timestamp"]) {
      for (const more of [{}, { timeZone: "Europe/Berlin", epoch: "excel" }])
        show(culture, text, type, parse(text, type, { options: { culture, ...more } }));
    }
  }
  for (const [type, value, patterns] of printed) {
    for (const pattern of patterns)
      show(culture, pattern, format(value, type, { options: { culture, format: pattern } }));
  }
}

const files = [
  readFileSync("examples/orders.csv"),
  Buffer.from("ID;Item\n1;Cr\xe8me br\xfbl\xe9e \x80\n", "latin1"),
  Buffer.from("\ufeffa\tb\n1\t東京\n", "utf16le"),
];
for (const file of files) {
  const rows = new Writable({ write: (chunk, _, done) => done(void show(chunk.toString())) });
  show(await clean(file, { rows }));
}
