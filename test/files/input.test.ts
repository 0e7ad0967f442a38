import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { clean, FileError } from "../../src/files/index.ts";
import { cleaned, collector, inChunks, repeated } from "./cleaned.ts";

const tableOf = (names) => `id,name\n${names.map((name, id) => `${id},${name}\n`).join("")}`;
const namesIn = ({ rows }) => rows.map(({ name }) => name);

describe("encodings", () => {
  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s with its mark", async (encoding) => {
    const result = await cleaned(iconv.encode(tableOf(["Zoë 🙂"]), encoding, { addBOM: true }));
    expect(result).toMatchObject({ rows: [{ id: 0, name: "Zoë 🙂" }], warnings: [], report: { file: { encoding } } });
  });

  const samples = {
    "utf-16le": "Zoë|北京",
    "utf-16be": "Zoë|北京",
    "windows-1252": "Müller|São Paulo|£4.50 each|it’s|Peña|Ísafjörður|ÉCOLE|20°C|Città|Història|Ærø|cœur",
    "windows-1250": "Łódź|Kraków Gdańsk|Dvořák|Győr|Wałęsa|České Budějovice",
    "windows-1251": "Москва|Иван|Да|Київ|ООО Ромашка",
    "windows-1253": "Αθήνα|Θεσσαλονίκη",
    "windows-1254": "Çağrı Yılmaz Işık|İstanbul Şişli Kadıköy",
    "windows-1255": "תל אביב",
    "windows-1256": "القاهرة|محمد",
    "windows-1257": "Jānis Bērziņš Rīgā Cēsīs",
    "windows-874": "กรุงเทพมหานคร|กรุงเทพ|สมชาย",
    "koi8-r": "Москва|Иван Петров",
    ibm866: "Москва|Цена товара",
    gb18030: "北京|张三|上海市浦东新区",
    big5: "台北|陳大文",
    shift_jis: "東京|りんご|ﾔﾏﾀﾞ ﾀﾛｳ|表示",
    "euc-jp": "山田太郎|こんにちは",
    "euc-kr": "서울|김철수",
  };
  test.each(Object.entries(samples))("%s is guessed from one name or many, and named", async (encoding, sample) => {
    const all = sample.split("|");
    for (const names of [...all.map((name) => [name]), Array(200).fill(all).flat()]) {
      const result = await cleaned(iconv.encode(tableOf(names), encoding));
      expect(namesIn(result)).toEqual(names);
      expect(result.report.warnings).toEqual([
        { code: "encoding", message: expect.stringContaining(result.report.file.encoding) },
      ]);
    }
  });

  test.each([..."¦§þ†‡¶·•¬"])("the delimiter %s is not taken for another code page's letter", async (delimiter) => {
    const text = "Order,Product,Town,n\nSO-1,Stapler,Leeds,3\nSO-2,Toner,York,4\nSO-3,Lamp,Köln,5\n";
    const { rows } = await cleaned(iconv.encode(text.replaceAll(",", delimiter), "windows-1252"));
    expect(rows[2]).toEqual({ Order: "SO-3", Product: "Lamp", Town: "Köln", n: 5 });
  });

  test.each(["utf-8", "windows-1251"])("%s shows itself only in the last row", async (encoding) => {
    const result = await cleaned(iconv.encode(tableOf([...Array(40_000).fill("plain"), "Москва"]), encoding));
    expect([namesIn(result).at(-1), result.report.file.encoding]).toEqual(["Москва", encoding]);
  });

  test("a named encoding is used without a warning, and an unknown one is refused", async () => {
    const bytes = iconv.encode(tableOf(["Ян"]), "windows-1251");
    expect(await cleaned(bytes, { file: { encoding: "cp1251" } })).toMatchObject({
      rows: [{ name: "Ян" }],
      warnings: [],
    });
    await expect(cleaned(bytes, { file: { encoding: "klingon" } })).rejects.toThrow("not a known encoding");
  });

  test("a bad byte in UTF-8 rejects its row, and is shown", async () => {
    const result = await cleaned(
      Buffer.concat([Buffer.from(tableOf(["Zoë", "José"])), Buffer.from("2,caf\xe9\n", "latin1")]),
    );
    expect(namesIn(result)).toEqual(["Zoë", "José"]);
    expect(result.rejects).toMatchObject([{ line: 4, raw: "2,caf\\xE9", issues: [{ code: "encoding" }] }]);
  });

  test("U+FFFD that is already in the file is kept, with a warning", async () => {
    expect((await cleaned(tableOf(["caf\ufffd"]))).warnings).toEqual(["replacement-character"]);
  });
});

describe("containers", () => {
  const text = `id,name\n${repeated(5000, (id) => `${id},name ${id}`)}`;

  test("gzip is read, also in several members", async () => {
    const { report } = await cleaned(Buffer.concat([gzipSync(text), gzipSync("1,more\n")]));
    expect(report).toMatchObject({ cleaned: 5001, file: { gzip: true, format: "csv" } });
  });

  test("zeros after gzip are passed over, and are not read on after the run", async () => {
    const path = join(mkdtempSync(join(tmpdir(), "castiron-")), "padded.gz");
    onTestFinished(() => rmSync(dirname(path), { recursive: true }));
    writeFileSync(path, Buffer.concat([gzipSync("id,n\n1,2\n"), Buffer.alloc(2_000_000)]));
    expect((await clean(path)).cleaned).toBe(1);
  });

  test.each([1, 600_000])("gzip with more data after %i zeros is refused, and not read in part", async (zeros) => {
    const bytes = Buffer.concat([gzipSync(text), Buffer.alloc(zeros), gzipSync("1,more\n")]);
    await expect(clean(bytes)).rejects.toThrow("more data follows the zeros");
  });

  test("gzip that is cut short fails the run, and the output is not ended", async () => {
    const rows = collector();
    await expect(clean(gzipSync(text).subarray(0, -20), { rows, asText: true })).rejects.toThrow("cut short");
    expect([rows.destroyed, rows.writableEnded]).toEqual([true, false]);
  });

  test("gzip that grows past its limit is refused", async () => {
    const member = gzipSync(`${"x".repeat(2 ** 20 - 1)}\n`);
    const members = Array(2 + limits.expansionFloorBytes / 2 ** 20).fill(member);
    await expect(clean(Buffer.concat(members), { asText: true })).rejects.toThrow("expansionRatio");
  });

  test("a stream too long for memory is read twice from its spool", async () => {
    const bytes = Buffer.from(`id,name\n${`1,${"x".repeat(200)}\n`.repeat(30_000)}2.5,last\n`);
    const { report, types } = await cleaned(inChunks(bytes, 70_001));
    expect([report.cleaned, types]).toEqual([30_001, ["float64", "string"]]);
  });

  test.each([
    ["\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls workbook"],
    ["%PDF-1.7", "PDF"],
    ["PAR1\x15", "Parquet"],
    ["<html><table>", "HTML"],
    ["\x01\0\0\x02\x03\0\0\x04\x05\0\0\x06", "not text"],
  ])("%j is named", async (start, name) => {
    const error = await cleaned(Buffer.from(start, "latin1")).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FileError);
    expect(error.message).toContain(name);
  });

  test.each(["", "\n\n", "id,name\n", "[]"])("%j has no rows, and says so", async (empty) => {
    expect(await cleaned(empty)).toMatchObject({ rows: [], warnings: ["empty"] });
  });
});

test.each([
  ["euc-kr", "서울특별시 강남구"],
  ["gb18030", "北京市朝阳区建国路"],
  ["big5", "臺北市信義區市府路"],
  ["windows-1252", "£12.50 paid"],
  ["macintosh", "Café Zürich, naïve façade"],
])("%s is told from its rivals", async (encoding, text) => {
  const { rows } = await cleaned(iconv.encode(`id;text\n1;${text}\n`, encoding));
  expect(rows).toEqual([{ id: 1, text }]);
});
