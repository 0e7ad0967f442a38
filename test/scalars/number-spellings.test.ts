import { describe, expect, test } from "vitest";
import { messageFor, reads, refuses } from "./support.ts";

describe("with no culture, a spelling that has one meaning", () => {
  reads("decimal", [
    ["1.234", "1.234"],
    ["1.234,56", "1234.56"],
    ["1,234.56", "1234.56"],
    ["1.234.567", "1234567"],
    ["12,5", "12.5"],
    ["0,123", "0.123"],
    ["1234,567", "1234.567"],
    ["1,23,456", "123456"],
    ["1'234.5", "1234.5"],
    ["1’234.5", "1234.5"],
    ["1\u00a0234\u202f567,5", "1234567.5"],
    ["5.", "5"],
  ]);
  refuses("decimal", "ambiguous", ["1,234", "KWD 12,345", "-999,000"]);
  refuses("decimal", "syntax", ["1,2,3", "12,345,67", "1,234 567", "1.234.56", "1 2", "1..2", "5,", ".", "1\t234"]);

  test("and one that has two names both, and the way out", () => {
    expect(messageFor("1,234", "decimal")).toBe('"1,234" could be 1234 or 1.234; set culture');
  });
});

describe("signs, currencies and percentages", () => {
  const negatives = ["−12", "12-", "(12)", "-$12", "$-12", "($12)", "$ (12)", "-12 €", "12 €-", "-R$ 12", "-1200%"];
  reads(
    "int32",
    negatives.map((text) => [text, -12]),
  );
  reads("decimal", [
    ["$1,234.50", "1234.50"],
    ["42.5%", "0.425"],
  ]);
  refuses("decimal", "syntax", [
    "--1",
    "+-1",
    "-(12)",
    "(12",
    "- 12",
    "12-3",
    "$12$",
    "$12%",
    "12¢",
    "ABC 12",
    "12 kr",
  ]);
});

describe("with a culture", () => {
  const spellings = [
    ["en-US", "1,234", "1234"],
    ["en-US", "12,75", "!syntax"],
    ["en-US", "12,34,567", "!syntax"],
    ["en-IN", "₹12,34,567.8", "1234567.8"],
    ["de-DE", "1.000", "1000"],
    ["de-DE", "1,234", "1.234"],
    ["de-DE", "1.5", "!syntax"],
    ["de-AT", "1 234,5", "1234.5"],
    ["de-AT", "€ 1.234,50", "1234.50"],
    ["de-CH", "CHF-1'234.50", "-1234.50"],
    ["fr-CH", "1 234,5", "1234.5"],
    ["fr-CH", "1’234,5", "1234.5"],
    ["fr-FR", "1 234,5", "1234.5"],
    ["sv-SE", "−1 234,5 kr", "-1234.5"],
    ["ru-RU", "1 234,50 ₽", "1234.50"],
    ["es-ES", "1.234,5", "1234.5"],
    ["pt-BR", "R$ 1.234,56", "1234.56"],
    ["ja-JP", "￥1,234", "1234"],
    ["ar-EG", "\u061c-١٬٢٣٤٫٥", "-1234.5"],
  ];
  reads(
    "decimal",
    spellings.map(([culture, text, expected]) => [text!, expected, { culture }]),
  );
  reads("decimal", [["1.5", "1.5", { culture: "de-DE", strict: true }]]);

  test("the message says which part is foreign", () => {
    expect(messageFor("1.5", "decimal", { culture: "de-DE" })).toContain("where the decimal mark is a point");
    expect(messageFor("1 234", "decimal", { culture: "en-US" })).toContain("groups digits otherwise");
  });
});
