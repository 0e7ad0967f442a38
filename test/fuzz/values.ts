// Type expressions, scalars, format strings, expressions and JSON.
import { deepStrictEqual, equal, ok } from "node:assert/strict";
import { Failure } from "../../src/base/issues.ts";
import { parseJson } from "../../src/base/json-parse.ts";
import { optionChoices } from "../../src/base/options.ts";
import { convert, describe, format, infer, parse, RequestError, toJson } from "../../src/index.ts";
import { ODD_CHARACTERS, type Random, type Target, words } from "./random.ts";

/** A wrong request may be refused. Nothing else may be thrown. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RequestError) return undefined;
    throw error;
  }
}

function survives(value: unknown, type: string, types = {}): void {
  deepStrictEqual(convert(parseJson(toJson(value)), type, { types, options: { strict: true } }), { ok: true, value });
}

const TYPES = {
  Level: { enum: ["Low", "High"] },
  Base: { abstract: true },
  "Box<out T : Base>": { fields: { item: "T" } },
  Leaf: { extends: "Base" },
};
const TYPE_NAMES = words(
  "int32? List<Dictionary<string,Level[]>> Box<Leaf> decimal(12,2) System.Nullable`1[[System.Int32,␣mscorlib]] Shop.Leaf,␣Shop HashSet<guid?>[]",
);
const TYPE_PIECES = words("< > [ ] [] ? , ( ) `1 `2 . + ␣ List< Box< any constructor __proto__ 9 System.");

const typeExpressions: Target = ({ mutate, pick }, note) => {
  const expression = mutate(pick(TYPE_NAMES), TYPE_PIECES);
  note(expression);
  const described = unlessRefused(() => describe(expression, { types: TYPES }));
  if (described) deepStrictEqual(describe(described.value.name, { types: TYPES }), described);
  return described !== undefined;
};

export const NUMBERS = words(
  "0 -1 007 1,234 1.234,56 (12.50) $1,234.5 42.5% 1e3 1.5E-7 9007199254740993 79228162514264337593543950335 3.4028235e38 1␣234 5- NaN -∞ 1e-999",
);
export const MOMENTS =
  words(`2024-02-29 25/06/2021 3/27/18 31␣Jan␣2024 3.␣März␣2024 2024年3月4日 20240314T093000Z 9:30␣PM 23:59:59.9999999995 45000.5
  2021-03-28T02:30:00 0001-01-01T00:00:00+01:00 9999-12-31T23:59:59.5-14:00 Thu,␣14␣Mar␣2024␣09:30:00␣GMT 1880-01-01␣00:00`);
const SAMPLES: [types: string[], texts: string[]][] = [
  [
    words(
      "int8 uint8 int16 uint16 int32 uint32 int64 uint64 bigint float32 float64 decimal decimal(5,2) decimal(38,38)",
    ),
    NUMBERS,
  ],
  [words("date time datetime timestamp"), MOMENTS],
  [["duration"], words("PT36H -P1W2DT3.5S 1.02:03:04.5 36:00:00 10675199.02:48:05.4775807 1:2:03:04")],
  [
    ["guid"],
    words(
      "0f8fad5b-d9cb-469f-a165-70867728950e {0F8FAD5B-D9CB-469F-A165-70867728950E} {0x1,0x2,0x3,{0x1,0x2,0x3,0x4,0x5,0x6,0x7,0x8}}",
    ),
  ],
  [words("bool char string uri bytes"), words("yes 0 A https://a.example:80/%20?q#f mailto:a@b AQID/w== _-8")],
];
const VALUE_PIECES = [...words("0 9 00 - + . , : / e E T Z % $ ( ) P ␣ 60 24 999999999"), ...ODD_CHARACTERS];
const CULTURES = words("invariant en-US en-GB de-DE fr-FR de-CH en-IN ja-JP ar-EG fi-FI ru-RU th-TH");

function someOptions({ below, pick }: Random): any {
  const { dateOrder, epoch, rounding, overflow } = optionChoices;
  const choices = {
    dateOrder,
    epoch,
    rounding,
    overflow,
    culture: CULTURES,
    timeZone: ["Europe/Berlin", "Pacific/Apia", "-03:30"],
    twoDigitYearMax: [100, 2049, 9999],
  };
  return Object.fromEntries(
    Object.entries(choices).flatMap(([name, values]) => (below(4) === 0 ? [[name, pick<unknown>(values)]] : [])),
  );
}

const scalars: Target = (random, note) => {
  const [types, texts] = random.pick(SAMPLES);
  const [type, text, options] = [
    random.pick(types),
    random.mutate(random.pick(texts), VALUE_PIECES),
    someOptions(random),
  ];
  note({ type, text, options });
  ok(infer(text, { options }).ok, "inference refused a value");
  const answer = parse(text, type, { options });
  if (!answer.ok) return false;
  survives(answer.value, type);
  deepStrictEqual(parse((format(answer.value, type) as any).value, type, { options: { strict: true } }), answer);
  return true;
};

const PATTERNS =
  words(`N2 X4 B C P1 E3 G17 R D8 F0 #,##0.00;(#,##0.00);nil 0.0e+00 000-00-0000 0,,.0‰ dd.MM.yyyy yyyy-MM-ddTHH:mm:ss.FFFK
  dddd,␣d␣MMMM␣yy␣h:mm␣tt␣zzz o r s u U g c d\\.hh\\:mm\\:ss\\.fff HH:mm`);
const PATTERN_PIECES = words("0 # . , ; % ' \" \\ e E+0 y M d H h m s f F t z K g / : ␣ 9 999");

const formatStrings: Target = (random, note) => {
  const [types, texts] = random.pick(SAMPLES.slice(0, 4));
  const [type, text] = [random.pick(types), random.pick(texts)];
  const options = { ...someOptions(random), format: random.mutate(random.pick(PATTERNS), PATTERN_PIECES) };
  note({ type, text, options });
  const given = parse(text, type, {
    options: { rounding: "truncate", overflow: "clamp", timeZone: "UTC", twoDigitYearMax: 2049 },
  });
  const printed: any = given.ok ? unlessRefused(() => format(given.value, type, { options })) : undefined;
  ok(printed?.ok ?? true, "a value could not be printed");
  const answer = unlessRefused(() => parse(random.mutate(printed?.value ?? text, VALUE_PIECES, 1), type, { options }));
  if (answer?.ok) survives(answer.value, type);
  return answer?.ok === true;
};

const EXPRESSION_PIECES = words(
  "( ) + - * / % ! ? : && || == < , . [ ] ' a b text 0 1e999 0.1 null this min( round( len(",
);

function numberExpression(random: Random, depth: number): string {
  const part = () => numberExpression(random, depth - 1);
  if (depth === 0) return random.pick(words("a b 0 3 0.1 1e300 len(text) len(list)"));
  return random.pick([
    () => `(${part()} ${random.pick([..."+-*/%"])} ${part()})`,
    () => `${random.pick(["min", "max", "round"])}(${part()}, ${part()})`,
    () => `abs(-${part()})`,
    () =>
      `(${random.pick([`${part()} <= ${part()}`, "matches(text, '^(a+)+$') || day > '2024-01-01'", "b == null"])} ? ${part()} : ${part()})`,
  ])();
}

const expressions: Target = (random, note) => {
  const compute = random.mutate(numberExpression(random, random.below(4)), EXPRESSION_PIECES, 1);
  const type = random.pick(words("decimal? float64? int64? string? decimal(9,2)?"));
  const fields = {
    a: "decimal",
    b: "float64?",
    text: "string",
    list: "int32[]",
    day: "date",
    result: { type, compute },
  };
  const value = {
    a: random.pick(["1.50", "0", "-7"]),
    b: random.pick([null, 1e-300, "NaN", 3]),
    text: "aaaa!",
    list: [1],
    day: "2024-03-14",
  };
  note({ compute, type, value });
  const answer: any = unlessRefused(() =>
    convert(value, "Row", { types: { Row: { fields } }, options: { rounding: random.pick([undefined, "half-even"]) } }),
  );
  if (answer?.ok) survives(answer.value.result, type);
  return answer?.ok === true;
};

const JSON_TEXTS = [
  '{"a":[1,-0,1.50,1e400,{"__proto__":null}],"2":"\\u00e9\\n","1":true}',
  '[9007199254740993, "x", [], {}]',
  '{"a":1,"a":2}',
  "0.1",
];
const JSON_PIECES = [...words('{ } [ ] , : " \\ \\u 0 - . e null "a": ␣'), ...ODD_CHARACTERS];

const json: Target = ({ mutate, pick }, note) => {
  const text = mutate(pick(JSON_TEXTS), JSON_PIECES);
  note(text);
  const ours = parseJson(text);
  if (ours instanceof Failure && ours.issues[0]!.code === "limit") return false;
  let theirs: unknown;
  try {
    theirs = JSON.parse(text);
  } catch {
    ok(ours instanceof Failure, "JSON.parse refuses it");
    return false;
  }
  deepStrictEqual(JSON.parse(toJson(ours)), theirs);
  equal(toJson(parseJson(toJson(ours))), toJson(ours));
  return true;
};

export const valueTargets = { typeExpressions, scalars, formatStrings, expressions, json };
