// Values in and near the forms that the fast paths take, with the types and settings to read them by.
import fc from "fast-check";

export const types = {
  Status: {
    enum: { Open: 1, OPEN: 2, Closed: { number: 3, label: "All done", aliases: ["fertig", "NA"] }, Shut: 3, é: 4 },
  },
  Access: { enum: ["Read", "Write"], flags: true },
};

const digits = (most: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(""));
const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const maybe = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(""), part);
const pair = (most: number) => fc.nat(most).map((number) => String(number).padStart(2, "0"));

const edges = [7, 8, 15, 16, 31, 32, 53, 63, 64].flatMap((bits) =>
  [-1n, 0n, 1n].map((step) => String(2n ** BigInt(bits) + step)),
);
const grouped = joined(
  digits(3),
  fc
    .constantFrom(",", ".", " ", "'")
    .chain((mark) =>
      fc
        .array(fc.stringMatching(/^[0-9]{3}$/), { minLength: 1, maxLength: 4 })
        .map((groups) => mark + groups.join(mark)),
    ),
);
const whole = fc.oneof(digits(3), digits(21), oneOf("0", "999", ...edges), grouped);
const number = joined(
  oneOf("", "", "-"),
  whole,
  maybe(joined(oneOf(".", ".", ","), fc.oneof(digits(3), digits(18), oneOf("0", "00", "50", "000001", "0000001")))),
);

const year = fc.oneof(
  fc.integer({ min: 1890, max: 2110 }).map(String),
  oneOf("0000", "0001", "0002", "9998", "9999", "2000", "21"),
);
const day = fc.oneof(
  joined(year, oneOf("-"), pair(13), oneOf("-"), pair(32)),
  joined(year, oneOf("-02-"), oneOf("28", "29", "30")),
  fc
    .tuple(fc.oneof(pair(32), digits(1)), fc.oneof(pair(14), digits(1)), year, oneOf(".", "/", "-"))
    .map(([a, b, c, mark]) => [a, b, c].join(mark)),
);
const clock = joined(
  pair(24),
  oneOf(":"),
  pair(60),
  maybe(joined(oneOf(":"), pair(60), maybe(joined(oneOf("."), fc.oneof(digits(10), oneOf("000", "500", "120")))))),
);
const zone = fc.oneof(
  oneOf("Z", "Z", "+00:00", "-00:00", "z"),
  joined(oneOf("+", "-"), pair(24), oneOf(":"), pair(60)),
);
const text = fc.oneof(
  fc.string({ unit: "grapheme", maxLength: 6 }),
  fc.string({ unit: oneOf(...'a "\\\n\t;,\u00a0\u3000é'), maxLength: 6 }),
  oneOf("NA", "-", "x"),
);
const cased = (word: fc.Arbitrary<string>) =>
  fc.oneof(
    word,
    word.map((given) => given.toUpperCase()),
    word.map((given) => given.toLowerCase()),
  );

const families: [string[], fc.Arbitrary<string>][] = [
  [["int8", "uint8", "int16", "int32", "uint32", "int64", "uint64", "bigint"], number],
  [
    ["float64", "float64", "float32", "decimal", "decimal(12,2)", "decimal(3,3)", "decimal(5,0)", "decimal(38,10)"],
    number,
  ],
  [["date"], day],
  [["time"], clock],
  [["datetime", "timestamp"], joined(day, oneOf("T", "T", " "), clock, maybe(zone))],
  [["guid"], cased(fc.uuid())],
  [["bool"], cased(oneOf("True", "False", "yes", "No", "1", "0", "t", "on", "tru"))],
  [
    ["Status", "Access"],
    cased(oneOf("Open", "Closed", "Shut", "All done", "fertig", "NA", "é", "3", "Read", "Read, Write")),
  ],
  [["string"], text],
];

/** One character put in, taken out or changed. */
function nearMiss(spelling: fc.Arbitrary<string>) {
  return fc
    .tuple(spelling, fc.nat(), fc.nat(1), oneOf("", ...'0 9.,-+e:/T"x'))
    .map(([given, place, removed, added]) => {
      const characters = [...given];
      characters.splice(place % (characters.length + 1), removed, added);
      return characters.join("");
    });
}

const settings = fc.oneof(
  fc.constant({}),
  fc.record({ decimalMark: oneOf(".", ","), dateOrder: oneOf("dmy", "mdy", "ymd") }),
  fc.record({ culture: oneOf("en-US", "de-DE", "fr-FR", "en-IN", "de-CH", "ja-JP", "th-TH", "invariant") }),
  fc.constantFrom(
    { strict: true },
    { nulls: ["999", "0", "no", "x"] },
    { rounding: "half-up", overflow: "wrap" },
    { epoch: "excel" },
    { format: "D" },
    { timeZone: "Asia/Tokyo" },
  ),
);

export const trials = fc.constantFrom(...families).chain(([names, spelling]) =>
  fc.record({
    type: joined(oneOf(...names), oneOf("", "?")),
    settings: settings as fc.Arbitrary<any>,
    cells: fc.array(fc.oneof({ weight: 3, arbitrary: spelling }, { weight: 1, arbitrary: nearMiss(spelling) }), {
      minLength: 40,
      maxLength: 40,
    }),
  }),
);
