import { describe, expect, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { cleaned, repeated, schemaOf } from "./cleaned.ts";

const reasonsOf = ({ report }) => report.skipped.map(({ line, reason }) => `${line} ${reason}`);

describe("a total is set aside", () => {
  test.each([
    ["at the end", "item,n\nA,1\nB,2\nC,6\nTotal,9\n", [5]],
    ["at the top", "item,n\nTotal,9\nA,1\nB,2\nC,6\n", [2]],
    [
      "under each group, and under all",
      "shop,n\nA,1\nB,2\nNorth Total,3\nC,4\nD,5\nSouth Total,9\nGrand Total,12\n",
      [4, 7, 8],
    ],
    [
      "above each group",
      "area,shop,n\nNorth,Total,3\nNorth,A,1\nNorth,B,2\nSouth,Total,9\nSouth,C,4\nSouth,D,5\n",
      [2, 5],
    ],
    ["of a group of one", "area,shop,n\nN,A,1\nN,B,2\nN Total,,3\nS,C,4\nS Total,,4\n", [4, 6]],
    ["of digits in other scripts", "shop,n\nA,１０\nB,٢٠\nNorth Total,30\nC,5\nD,7\nSouth Total,12\n", [4, 7]],
    ["in another script", "品目,数\nA,1\nB,2\n合計,3\n", [4]],
    [
      "in an unknown language, where it lacks a key",
      "area,shop,n\nN,A,1\nN,B,2\nSamtals,,3\nS,C,4\nS,D,5\nSamtals,,9\n",
      [4, 7],
    ],
    ["in an unknown language, in place of a date", "day,n\n2021-01-02,11\n2021-01-03,24\nKopā,35\n", [4]],
    ["with decimal commas and signs", "item;sum\nA;1.200,50 €\nB;-200,25 €\nSumme;1.000,25 €\n", [4]],
    ["with brackets for a minus", 'item,sum\nA,"$1,200.50"\nB,($200.25)\nTotal,"$1,000.25"\n', [4]],
    ["beside a rate that does not add up", "item,n,rate\nA,120,0.5\nB,313,0.3\nTotal,433,0.36\n", [4]],
    ["in a row that is too short", "day,shop,n,note\n2021-01-02,A,1,x\n2021-01-03,B,2,y\nSum,,3\n", [4]],
  ])("%s", async (_, text, lines) => {
    const result = await cleaned(text);
    expect(reasonsOf(result)).toEqual(lines.map((line) => `${line} total`));
    expect(result).toMatchObject({ rejects: [], warnings: [] });
  });

  test("as a balance that says when it stood", async () => {
    const text =
      "Date;Libellé;Montant\n02/02/2024;A;150,00\n12/02/2024;B;-55,00\n20/02/2024;C;-45,50\nSolde en début de période;;750,00\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [5], warnings: [] });
  });

  test.each([
    ["at an end", "area,farms,acres\nEngland,2771,19503\nArden,1311,9001\nVale,760,4001\nWolds,700,6501\n", [2]],
    [
      "over many rows, with one after them that is no part of it",
      `age,2021,2022\nAll ages,5085,5994\n${[1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => `a${n},${113 * n},${131 * n + 11}\n`).join("")}Deaths,41,57\n`,
      [2],
    ],
    [
      "again and again",
      "shop,n\nA,131\nB,207\nSamtals,338\nC,412\nD,59\nE,12\nSamtals,483\nF,71\nG,36\nSamtals,107\n",
      [4, 8, 11],
    ],
  ])("with a warning, where only its figures show it: %s", async (_, text, skipped) => {
    expect(await cleaned(text)).toMatchObject({ skipped, warnings: ["unmarked-total"] });
    expect(await cleaned(text, { file: { totals: "skip" } })).toMatchObject({ skipped, warnings: [] });
    expect(await cleaned(text, { file: { totals: "keep" } })).toMatchObject({ skipped: [], warnings: [] });
  });

  test.each([
    ["under its name", (sum) => `Total,${sum}`],
    ["under any name", (sum) => `Norge,${sum}`],
  ])("at the end of a long file, %s", async (_, last) => {
    const text = `firm,n\n${repeated(30_000, (index) => `firm ${index},${index % 7}`)}`;
    expect((await cleaned(text + last(89_995))).skipped).toEqual([30_002]);
    expect((await cleaned(text + last(70_000))).skipped).toEqual([]);
  });

  test("where the first subtotal of a long file comes late", async () => {
    const group = (name) => `${repeated(12_000, (index) => `${name},shop ${index},3`)}${name} Total,,36000\n`;
    const schema = schemaOf({ area: "string", shop: "string", n: "int32" });
    expect(await cleaned(`area,shop,n\n${group("N")}${group("S")}`, { schema })).toMatchObject({
      skipped: [12_002, 24_003],
      rejects: [],
    });
  });

  test("past the rows that are added up, by its likeness to those that were proved", async () => {
    const [padding, size] = [",".repeat(998), limits.summedCells / 1000 / 2];
    const group = (name) =>
      `${repeated(size, (index) => `${name} ${index},2${padding}`)}${name} Total,${2 * size}${padding}\n`;
    const header = `shop,n,${Array.from({ length: 998 }, (_, column) => `c${column}`)}\n`;
    const { skipped } = await cleaned(header + [..."ABCD"].map(group).join(""), { schema: schemaOf({ n: "int32" }) });
    expect(skipped).toHaveLength(4);
  });
});

describe("around the total of a whole table", () => {
  const rows = "name,a,b\nOak,327,41\nAsh,106,973\nElm,297,58\n";

  test.each([
    ["shares", "Total,730,1072\n%,40.5,59.5\n"],
    ["a mean in any words", "Total,730,1072\nKeskiarvo,243.3,357.3\n"],
    ["a change", "Total,730,1072\nChange (%),-2.1,4.5\n"],
    ["last year's total", "Total,730,1072\nTotal 2023,815,999\n"],
  ])("%s under it are set aside too", async (_, footer) => {
    expect(await cleaned(rows + footer)).toMatchObject({ skipped: [5, 6], warnings: [] });
  });

  test("so is the tax between an invoice's totals", async () => {
    const text =
      "ref,item,sum\nA1,Oak,327.95\nA2,Ash,106.65\nA3,Elm,200.10\nA4,Fir,97.00\n,Total,731.70\n,VAT,146.34\n,Total due,878.04\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [6, 7, 8], warnings: [] });
  });

  test.each([
    ["was added late", `${rows}Total,730,1072\nFir,12,35\n`],
    ["has a percentage or a total in its name", `${rows}Total,730,1072\nMilk 2%,12,35\nColgate Total,9,4\nTea,3,8\n`],
    [
      "names its group only once",
      "area,item,n\nNorth,Oak,1203\nNorth,Ash,431\nNorth,Elm,88\nNorth Total,,1722\nSouth,Oak,911\n,Ash,402\n,Elm,81\n",
    ],
  ])("a row that %s is kept", async (_, text) => {
    expect((await cleaned(text)).skipped).toEqual([5]);
  });

  test("rows of shares among the others do not hide it, and have a warning", async () => {
    const text =
      "name,a,b\nOak,327,41\n%,88.9,11.1\nAsh,106,973\n%,9.8,90.2\nElm,297,58\n%,83.7,16.3\nTotal,730,1072\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [8], warnings: ["possible-total"] });
  });

  test("subtotals may stand above their rows, and a column may have both signs", async () => {
    const text =
      "unit,plan,spent,left\nSchools,2763,6962,-4199\nPrimary,563,3019,-2456\nUpper,2200,3943,-1743\n" +
      "Works,9261,2943,6318\nRoads,8635,585,8050\nParks,626,2358,-1732\nTotal of all,12024,9905,2119\n";
    expect((await cleaned(text)).skipped).toEqual([2, 5, 8]);
  });

  test("one that misses the sum of figures rounded to fives has a warning", async () => {
    const text = "age,men,women\nAny,2005,1120\na,290,105\nb,450,425\nc,500,90\nd,260,475\ne,510,35\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: ["possible-total"] });
  });
});

test("a mean in any words is set aside, with the figures under it", async () => {
  const text =
    "day,heat,wind\n2025-03-13,18.2,5.7\n2025-03-14,22.8,1.6\n2025-03-15,5.5,3.9\nMedia,15.5,3.7\nMáxima,22.8,5.7\n";
  expect(await cleaned(text)).toMatchObject({ skipped: [5, 6], warnings: [] });
});

test("a mean that only a gap sets apart has a warning, and one in the midst of the rows is a row", async () => {
  const text = "who,a,b\nAnn,18.25,5.75\nBo,22.75,1.50\nCy,5.50,3.25\n\nSnitt,15.50,3.50\n";
  expect(await cleaned(`${text}Antall,3,3\n`)).toMatchObject({ skipped: [6, 7], warnings: ["unmarked-total"] });
  const more = repeated(6, (index) => `P${index},${index * 7}.13,1.${index}1`);
  expect(await cleaned(text + more)).toMatchObject({ skipped: [], warnings: [] });
});

test("figures under the grand total that could be data have a warning", async () => {
  const text = "area,yes,no\nEast,235,117\nWest,319,194\nNorth,145,117\nTotal,699,428\nVoters,1381,1381\n";
  expect(await cleaned(text)).toMatchObject({ skipped: [5], warnings: ["possible-total"] });
  expect(await cleaned(text, { file: { totals: "skip" } })).toMatchObject({ skipped: [5, 6], warnings: [] });
});

describe("a lone label at the start of a group that has a subtotal", () => {
  const group = (label, a, b) => `${label}K${a},Oak,${a}\nK${b},Ash,${b}\n,Total,${a + b}\n`;

  test("is a heading where most groups have one", async () => {
    const text = `code,item,n\n${group("Depot,,\n", 327, 106)}${group("Yard,,\n", 41, 973)}`;
    const result = await cleaned(text);
    expect([reasonsOf(result), result.warnings]).toEqual([
      ["2 heading", "5 total", "6 heading", "9 total"],
      ["headings"],
    ]);
    expect((await cleaned(text, { file: { notes: "keep" } })).skipped).toEqual([5, 9]);
  });

  test("is a row where only one has", async () => {
    const text = `code,item,n\n${group("", 327, 106)}${group("K7,,\n", 41, 973)}`;
    expect((await cleaned(text)).skipped).toEqual([4, 8]);
  });
});

describe("a row stays", () => {
  test.each([
    ["a firm called Total, among others", "firm,land,staff\nShell,NL,80\nTotal,FR,100\nEni,IT,31\n"],
    ["a firm called Total, in the last row", "firm,land,staff\nShell,NL,80\nBP,GB,90\nEni,IT,31\nTotal,FR,70\n"],
    ["a unit that is %", "unit,what,n\n%,Humidity,45\nC,Heat,21\n%,Battery,80\nV,Volts,12\n%,Load,33\n"],
    ["figures that count up", "name,n\nA,1\nB,2\nC,3\nD,5\nE,8\n"],
    [
      "a payment of all that was spent",
      "day,what,sum\n2021-01-02,Tea,12.31\n2021-01-03,Jam,40.17\n2021-01-04,Paid,52.48\n",
    ],
    ["a choice called All", "area,year,n\nAll,2020,5\nAll,2020,5\nWest,2020,7\nAll,2021,7\n"],
    ["figures that cancel out", "point,x\nA,3.14159\nB,-3.14159\nC,2.71828\nD,2.71828\n"],
    ["lines that all say total", "line,sum\nTotal assets,10\nTotal debts,4\nTotal staff,14\n"],
  ])("%s", async (_, text) => {
    expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: [] });
  });

  test.each([
    ["date", "key,n\n2024-01-01,1\n2024-01-02,2\noops,3\n"],
    ["int32", "key,n\n1,10\n2,20\nabc,30\n"],
  ])("to be rejected, if it has a slip for its %s and small figures that add up by chance", async (key, text) => {
    const result = await cleaned(text, { schema: schemaOf({ key, n: "int32" }) });
    expect(result).toMatchObject({ skipped: [], rejects: [{ line: 4 }] });
  });

  test("with a warning, if it is called a total and does not add up, until the pin settles it", async () => {
    const text = "firm,sales\nShell,10\nBP,20\nTotal,17\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: ["possible-total"] });
    expect(await cleaned(text, { file: { totals: "skip" } })).toMatchObject({ skipped: [4], warnings: [] });
    expect(await cleaned(text, { file: { totals: "keep" } })).toMatchObject({ skipped: [], warnings: [] });
  });

  test("with a warning, if it is the sum of only a few rows beside it", async () => {
    const text = "line,a,b\nSales,25138,29893\nCosts,16251,19207\nProfit,8887,10686\nTax,1211,1402\nOther,355,18\n";
    expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: ["possible-total"] });
  });

  test("with a warning, if it is the total of one year among several", async () => {
    const rows = [..."ABCDEFGHIJ"].map(
      (area, index) => `${area},2020,${10 + index},${20 + index}\n${area},2021,${11 + index},${23 + index}\n`,
    );
    const text = `area,year,n,m\nUS Total,2020,145,245\nUS Total,2021,155,275\n${rows.join("")}`;
    expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: ["possible-total"] });
  });
});

test.each([
  [
    "a payment with a date and an id of its own",
    "day,ref,sum,due\n2024-03-14,I-1,45.40,2024-04-14\n2024-03-16,I-2,112.37,2024-04-16\n2024-03-18,I-3,15.49,2024-04-18\n2024-03-28,P-1,173.26,\n",
  ],
  [
    "a shop whose round figure is a sum by chance",
    "shop,units\nCorner Deli,10\nBook Barn,20\nTotal Wine,30\nPet Place,5\n",
  ],
])("%s stays a row, with a warning", async (_, text) => {
  expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: ["possible-total"], report: { cleaned: 4 } });
});

test("a colon marks no total where every label has one", async () => {
  const { skipped } = await cleaned("setting,n\nrate: 5,17\ntotal: 61,40\npage: 2,93\ncost: 8,11\n");
  expect(skipped).toEqual([]);
});

test("a colon marks totals even where they outnumber the rows", async () => {
  const text = "status,name,clicks\nEnabled,Spring,0\nTotal: Campaigns,--,0\nTotal: Account,--,0\nTotal: Search,--,0\n";
  expect((await cleaned(text)).skipped).toEqual([3, 4, 5]);
});

test("a rating of Average is no average", async () => {
  const text = "id,name,rating\n1,Ann,Good\n2,Bo,Poor\n3,Cy,Average\n";
  expect(await cleaned(text)).toMatchObject({ skipped: [], warnings: [] });
});

test.each(["Balance on delivery: oak table", "Saldo per fattura 12 ore 10:30"])("%s is a payment", async (text) => {
  expect(await cleaned(`text,sum\nDeposit,100\nRent,40\nCake,11\n${text},75\n`)).toMatchObject({
    skipped: [],
    warnings: [],
  });
});
