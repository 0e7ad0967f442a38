import { describe, expect, test } from "vitest";
import { cleaned, repeated, schemaOf } from "./cleaned.ts";

const ROWS = [
  { day: "2021-01-02", item: "Rent", sum: -800 },
  { day: "2021-01-03", item: "Pay", sum: 2100 },
];
const HEADER = "day,item,sum\n";
const BODY = "2021-01-02,Rent,-800\n2021-01-03,Pay,2100\n";
const TABLE = HEADER + BODY;

describe("what surrounds a table is set aside and listed", () => {
  test.each([
    ["a title", `Statement\n${TABLE}`, [1]],
    ["a title that Excel padded", `Statement,,\n,,\n${TABLE}`, [1]],
    ["a title as wide as the table", `Statement, all accounts, January\n${TABLE}`, [1]],
    [
      "keys and values that outnumber the rows",
      `Account,123\nName,Ann\nFrom,2021-01-01\nIn,EUR\n\n${TABLE}`,
      [1, 2, 3, 4],
    ],
    ["padded keys and values", `Account,123,\nName,Ann,\n${TABLE}`, [1, 2]],
    ["keys with colons", `"Account:","DE12",\n"From:","1 May",\n\n${TABLE}`, [1, 2]],
    ["a summary above", `What,Sum\nCredits,2100\nDebits,-800\n\n${TABLE}`, [1, 2, 3]],
    ["comments", `# made by a program, version 2\n# on a Monday\n${TABLE}`, [1, 2]],
    ["a comment among the rows", `${HEADER}# checked\n${BODY}`, [2]],
    ["a sep line", `sep=,\n${TABLE}`, [1]],
    ["a row of units", `${HEADER},,EUR\n${BODY}`, [2]],
    ["a shell's underlining and count", `${HEADER}---,----,---\n${BODY}\n(2 rows affected)\n`, [2, 6]],
    ["a total", `${TABLE}Total,,1300\n`, [4]],
    ["a total and an average", `${TABLE}Total,,1300\nAverage,,650\n`, [4, 5]],
    ["a closing balance", `${TABLE}\nClosing balance,,1300\n`, [5]],
    ["footnotes", `${TABLE}\nSource: the bank, 2021\n* provisional\n`, [5, 6]],
    ["notes under a rule", `${TABLE}__________\nAll figures are provisional\n© The bank, 2021\n`, [4, 5, 6]],
    ["a fence", `\`\`\`csv\n${TABLE}\`\`\`\n`, [1, 5]],
    ["a chat reply", `Sure, here it is, as asked:\n\n\`\`\`\n${TABLE}\`\`\`\nEnjoy!\n`, [1, 3, 7, 8]],
    ["the header again", `${HEADER}2021-01-02,Rent,-800\n\ufeff${HEADER}2021-01-03,Pay,2100\n`, [3]],
    ["nothing, for blank rows", `\n${HEADER},,\n${BODY}\n \n`, []],
    ["nothing, for trailing separators", TABLE.replaceAll("\n", ",\n"), []],
    ["nothing, for a blank first column", TABLE.replace(/^(?=.)/gm, ","), []],
    ["nothing, for lines that end twice", TABLE.replaceAll("\n", "\r\r\n"), []],
    ["nothing, for padding after the last row", `${TABLE}\0\0\0\0`, []],
    [
      "Markdown's rule",
      "| day | item | sum |\n|---|---|---|\n| 2021-01-02 | Rent | -800 |\n| 2021-01-03 | Pay | 2100 |\n",
      [2],
    ],
  ])("%s", async (_, text, skipped) => {
    const expected = { rows: ROWS, skipped, rejects: [], warnings: [] };
    expect(await cleaned(text)).toMatchObject(expected);
    expect(await cleaned(text, { schema: schemaOf({ day: "date", item: "string", sum: "int32" }) })).toMatchObject(
      expected,
    );
  });

  test("comments that run on for hundreds of lines", async () => {
    const { rows, skipped } = await cleaned(
      repeated(300, (index) => `# note, number ${index}`) + TABLE.replaceAll(",", ";"),
    );
    expect(rows).toEqual(ROWS);
    expect(skipped).toHaveLength(300);
  });

  test.each([
    ["rounded shares", "item,share\nA,33.3\nB,33.3\nC,33.3\nTotal,100.0\n", 3],
    ["a long file", `firm,sum\n${repeated(20_000, (index) => `firm ${index},2`)}Total,40000\n`, 20_000],
    ["no label, after a gap", "item,n\nA,1\nB,2\nC,4\n\n,7\n", 3],
  ])("a total of %s", async (_, text, count) => {
    expect((await cleaned(text)).report).toMatchObject({ read: count, skipped: [{}] });
  });

  test("a repeated header is found when every column is read as text", async () => {
    const { report } = await cleaned(
      repeated(4, () => HEADER + BODY.repeat(5000)),
      { asText: true },
    );
    expect(report).toMatchObject({ cleaned: 40_000, skipped: [{}, {}, {}] });
  });
});

describe("a real row is kept", () => {
  test.each([
    ["a firm called Total", "firm,sales\nShell,10\nBP,20\nTotal,17\n", 3, ["possible-total"]],
    ["a film called Total Recall", "title,year\nAlien,1979\nTotal Recall,\n", 2, ["possible-total"]],
    ["a last row with no name that happens to add up", "item,n\nA,1\nB,2\nC,4\n,7\n", 4, ["possible-total"]],
    ["a last row that has only a name", "name,age\nAnn,3\nMary Jane van Dyke,\n", 2, []],
    ["a last row that starts like a note", "event,n\nLogin,1\nCreated account,\n", 2, []],
    ["a last row that starts with #", "tag,n\nfoo,1\n#bar,\n", 2, []],
    ["a last row after a gap", "name,n\nAnn,1\nBob,2\n\nCy,9\n", 3, []],
    ["a first row that has only a name", "name,a,b,c\nAnn,,,\nBob,5,2,3\n", 2, []],
    ["a first row with words for a number", "name,score\n\nAnn,absent\nBob,3\nCy,4\n", 3, ["mixed"]],
    ["a first row that is no unit", "name,price\n,$5k\nB,2\nC,3\n", 3, ["mixed"]],
    ["rows of text around a gap", "name,city\nAnn,Rome\n\nBob,Oslo\n", 2, []],
    ["colours in one column", "colour\n#fff\n#000\n", 2, []],
    ["a fence inside a cell", 'id,text\n1,"see:\n```csv\na;b\n```\n"\n2,x\n', 2, []],
  ])("%s", async (_, text, count, warnings) => {
    expect(await cleaned(text)).toMatchObject({ report: { cleaned: count }, skipped: [], warnings });
  });

  test("a last row that was cut short is a reject, not a footnote", async () => {
    expect(await cleaned("name,n\nAnn,1\nBob,2\nCarl")).toMatchObject({ skipped: [], rejects: [{ line: 4 }] });
  });
});

describe("the columns' names", () => {
  test.each([
    [",Sales,,Cost,\nRegion,Q1,Q2,Q1,Q2\nN,5,2,3,4\n", "Region|Sales Q1|Sales Q2|Cost Q1|Cost Q2", []],
    ["Region,Sales,\n,2020,2021\nN,1,2\n", "Region|Sales 2020|Sales 2021", []],
    ["Country,2019,2020\nA,2010,2015\nB,1999,5\n", "Country|2019|2020", []],
    ["Name:,City:\nAnn,Rome\nBob,Oslo\nCy,Bern\n", "Name:|City:", []],
    ["name, city\nAnn,Rome\nBob,Oslo\nCy,Bern\n", "name|city", []],
    ["# name,city\nAnn,Rome\nBob,Oslo\nCy,Bern\n", "# name|city", []],
    ["#,name\n1,Ann\n", "#|name", []],
    ['"unit\nprice",n\n1,2\n', "unit price|n", []],
    ["__proto__,constructor,$type\n1,2,3\n", "__proto__|constructor|$type", []],
    [",a\n0,x\n1,y\n", "column1|a", ["renamed-column"]],
    ["a,a,a_2\n1,5,3\n", "a|a_3|a_2", ["renamed-column"]],
    ["name,name,n\nAnn,Lee,unknown\nBob,Ray,3\nCy,Day,4\n", "name|name_2|n", ["renamed-column", "mixed"]],
    ["Region,0,5,10\nN,1.5,2.5,3.1\nS,3.2,4.1,1.1\n", "Region|0|5|10", ["doubtful-header"]],
    ["1,Ann\n2,Bob\n", "column1|column2", ["no-header"]],
    ["0,1,2\n3,4,5\n", "column1|column2|column3", ["no-header"]],
    ["Ann,ann@example.org\nBob,bob@example.org\n", "column1|column2", ["no-header"]],
    ["Ann,NA\nBob,3\nCy,4\n", "column1|column2", ["no-header"]],
    ["Ann,Rome\nBob,Rome\nCy,Rome\n", "column1|column2", ["no-header"]],
  ])("%j", async (text, names, warnings) => {
    expect(await cleaned(text)).toMatchObject({ names: names.split("|"), warnings, skipped: [], rejects: [] });
  });

  test("headerLine overrules detection, and keeps what is above it out of the dialect", async () => {
    const text = 'a,"b\nc,d\ne,f\ng,h\n1;2\n3;4\n';
    expect(await cleaned(text, { file: { headerLine: 5 } })).toMatchObject({
      rows: [{ 1: 3, 2: 4 }],
      skipped: [1, 2, 3, 4],
    });
    expect((await cleaned("a,b\nc,d\n", { file: { headerLine: null } })).rows).toHaveLength(2);
    await expect(cleaned("a\n1\n", { file: { headerLine: 9 } })).rejects.toThrow("headerLine is 9");
  });

  test("a schema's fields are matched in any order and case, or by place with no header", async () => {
    const schema = schemaOf({ id: "int32", fullName: "string" });
    const rows = [{ id: 1, fullName: "Ann" }];
    expect(await cleaned("Full Name,extra,ID\nAnn,x,1\n", { schema })).toMatchObject({ rows, warnings: ["dropped"] });
    expect(await cleaned("1,Ann\n", { schema })).toMatchObject({ rows, warnings: ["no-header"] });
    await expect(cleaned("id,other\n1,x\n", { schema })).rejects.toThrow('no column for "fullName"');
  });
});
