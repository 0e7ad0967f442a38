// Columns as other programs print them: a type, its options, and a few templates that its cells are drawn from.
import type { Random } from "../fuzz/random.ts";

export interface Column {
  type: string;
  options: any;
  templates: string[];
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const pad = (value: number, width: number) => String(value).padStart(width, "0");
const EDGES = [7, 8, 15, 16, 31, 32, 53, 63, 64].flatMap((bits) =>
  [-1n, 0n, 1n].map((step) => 2n ** BigInt(bits) + step),
);

/** `#` is any digit. Now and then a part is out of its range, or at the edge of it. */
export function cellFrom(random: Random, template: string): string {
  const upTo = (least: number, most: number) =>
    random.below(12) ? least + random.below(most - least + 1) : random.pick([0, least, most, most + 1]);
  const year = random.below(30) ? 1960 + random.below(90) : random.pick([0, 1, 2, 1899, 1900, 2100, 9998, 9999]);
  const [month, day] = [upTo(1, 12), upTo(1, 30)];
  const weekday = (new Date(Date.UTC(year, month - 1, day)).getUTCDay() + (random.below(15) ? 0 : 1)) % 7;
  const double = () =>
    ((random.below(2 ** 30) + random.below(2 ** 30) / 2 ** 30) / 2 ** 30) * 10 ** (random.below(14) - 5);
  const parts = {
    "#": () => (random.below(8) ? random.below(10) : 0),
    n: () => 1 + random.below(10 ** (1 + random.below(3)) - 1),
    edge: () => random.pick(EDGES),
    double,
    double17: () => double().toPrecision(17),
    double19: () => double().toExponential(18),
    single: () => Math.fround(double()).toPrecision(7 + random.below(3)),
    noise: () => (random.below(1e7) / 100).toPrecision(17),
    yyyy: () => pad(year, 4),
    yy: () => pad(year % 100, 2),
    M: () => month,
    MM: () => pad(month, 2),
    MMM: () => (MONTHS[month - 1] ?? "Foo").slice(0, 3),
    MMMM: () => MONTHS[month - 1] ?? "Foo",
    d: () => day,
    dd: () => pad(day, 2),
    ddd: () => "Sun Mon Tue Wed Thu Fri Sat".split(" ")[weekday] ?? "Sun",
    H: () => upTo(0, 23),
    HH: () => pad(upTo(0, 23), 2),
    h: () => upTo(1, 12),
    hh: () => pad(upTo(1, 12), 2),
    mm: () => pad(upTo(0, 59), 2),
    x: () => random.below(16).toString(16),
    X: () => random.below(16).toString(16).toUpperCase(),
  };
  return template.replace(/#|<([^>]*)>/g, (all, name = all) =>
    String(name in parts ? parts[name as keyof typeof parts]() : random.pick(name.split("|"))),
  );
}

const NUMBERS = [
  "<n>",
  "<-|><n>.##",
  "<-|>0.#####",
  "#######.########",
  "#.################",
  "<-|><edge>",
  "00<n>",
  "<-|>0<|.0|.00>",
  "<n>.000",
];
const MONEY = ["$<n>,###.##", "($<n>.##)", "-$<n>", "<n>,###,###.##-", "£ <n>.#", "#,###", " <n>.## ", "<n>.#%"];
const GERMAN = ["<-|><n>.###,## €", "<n>,##", "<n>.###", "#,###", "<n>", "<n>,# %"];
const FLOATS = [
  "<-|><double>",
  "<double17>",
  "<double19>",
  "<single>",
  "<noise>",
  "#.###E<+|->##",
  "<n>e#",
  "#.#e-###",
  "<NaN|-inf|-0|0.0>",
];
const ISO = "<yyyy>-<MM>-<dd>";
const CLOCK = "<HH>:<mm>:<mm>";
const guid = (digit: string, dash: string) => [8, 4, 4, 4, 12].map((count) => digit.repeat(count)).join(dash);

const GROUPS: [types: string[], options: object[], templates: string[]][] = [
  [
    ["int8", "uint8", "int32", "uint32", "int64", "uint64", "bigint"],
    [{}, { strict: true }, { nulls: ["-999", "7", "12"] }, { rounding: "half-even" }, { overflow: "wrap" }],
    NUMBERS,
  ],
  [
    ["decimal", "decimal(12,2)", "decimal(3,3)", "decimal(38,18)", "float64", "float32"],
    [{}, { strict: true }, { rounding: "half-up" }, { rounding: "floor" }, { rounding: "half-even" }],
    NUMBERS,
  ],
  [
    ["decimal", "decimal(12,2)", "float64", "int32"],
    [{}, { culture: "en-US" }, { format: "C", culture: "en-US" }, { format: ["#,##0.00;(#,##0.00)", "N2"] }],
    MONEY,
  ],
  [["decimal", "decimal(12,2)", "float64", "int32"], [{}, { culture: "de-DE" }], GERMAN],
  [
    ["decimal(12,2)", "float64"],
    [{ culture: "fr-FR" }, { culture: "de-CH" }, { culture: "en-IN" }, {}],
    ["<n>\u202f###,##", "CHF <n>’###.##", "₹#,##,###.##", "−<n>"],
  ],
  [["float64", "float64", "float32", "decimal", "decimal(20,4)"], [{}, { rounding: "half-up" }], FLOATS],
  [
    ["int32"],
    [{ format: "000-00-0000" }, { format: "X" }, { format: ["X", "D"] }],
    ["###-##-####", "<X><X>##", "####"],
  ],
  [
    ["date", "datetime"],
    [{}, { strict: true }, { nulls: ["9999-12-31"] }, { format: "yyyy-dd-MM" }],
    [ISO, `${ISO}T00:00:00`, "<yyyy><MM><dd>", "9999-12-31", "<yyyy>/<M>/<d>"],
  ],
  [
    ["date"],
    [{}, { dateOrder: "dmy" }, { culture: "de-DE" }, { culture: "th-TH" }, { format: ["dd.MM.yyyy", "MM.dd.yyyy"] }],
    ["<dd>.<MM>.<yyyy>", "<d>.<M>.<yyyy>", "<dd>.<MM>.<yy>"],
  ],
  [
    ["date"],
    [{}, { twoDigitYearMax: 2005 }, { dateOrder: "ymd", twoDigitYearMax: 2049 }, { culture: "en-GB" }],
    ["<dd>-<MMM>-<yy>", "<yy>-<MM>-<dd>", "<dd>-<MMM>-<yyyy>", "<ddd>, <MMMM> <d>, <yyyy>", "<yyyy>年<M>月<d>日"],
  ],
  [
    ["datetime", "date", "timestamp"],
    [
      {},
      { dateOrder: "mdy", timeZone: "America/New_York" },
      { culture: "en-US", rounding: "truncate" },
      { format: "MM/dd/yyyy hh:mm" },
    ],
    [
      "<MM>/<dd>/<yyyy> <hh>:<mm>:<mm> <AM|PM>",
      "<M>/<d>/<yyyy> <H>:<mm>",
      "<MM>/<dd>/<yyyy> <hh>:<mm>",
      "<MMM> <d> <yyyy> <h><am|pm>",
    ],
  ],
  [
    ["timestamp", "datetime"],
    [{}, { strict: true }, { timeZone: "Europe/Berlin" }, { rounding: "half-even" }],
    [
      `${ISO}T${CLOCK}.###Z`,
      `${ISO}T${CLOCK}<+|-><HH>:<mm>`,
      `${ISO} ${CLOCK}.#########`,
      `${ISO}T${CLOCK}.##########Z`,
      `${ISO} ${CLOCK}+<HH>`,
      `${ISO}T${CLOCK}`,
      `${ISO}T${CLOCK}<+|->00:00`,
    ],
  ],
  [
    ["timestamp", "datetime"],
    [{}],
    [
      `<ddd>, <dd> <MMM> <yyyy> ${CLOCK} <+|-><HH><mm>`,
      `<dd>/<MMM>/<yyyy>:${CLOCK} +0#00`,
      `<ddd> <MMM> <d> ${CLOCK} UTC <yyyy>`,
      "<yyyy><MM><dd>T<HH><mm><mm>Z",
    ],
  ],
  [
    ["timestamp", "datetime", "date"],
    [{ epoch: "seconds" }, { epoch: "milliseconds" }, { epoch: "excel" }, { epoch: "excel", timeZone: "Asia/Tokyo" }],
    ["1#########", "1############", "1#########.###", "4####", "4####.##########", "<n>", "-<n>"],
  ],
  [
    ["time"],
    [{}, { format: "hh:mm" }, { culture: "fi-FI" }],
    [CLOCK, "<h>:<mm> <AM|p.m.>", `${CLOCK}.###`, "<hh>:<mm>", "<H>.<mm>"],
  ],
  [
    ["duration"],
    [{}, { format: "hhmmss" }, { strict: true }],
    [`<-|>${CLOCK}`, `#.${CLOCK}.###`, "<n>:<mm>", "PT<n>H<n>M", "P<n>DT#.#H", "PT#.#########S", "<HH><mm><mm>"],
  ],
  [
    ["guid"],
    [{}, { strict: true }, { format: "B" }],
    [
      guid("<x>", "-"),
      guid("<X>", "-"),
      `{${guid("<X>", "-")}}`,
      guid("<x>", ""),
      guid("<x>", "-").replace("<x>", "<0|f|g|G|/|:|@|`>"),
      guid("<x>", "-").replace(/<x>$/, "<0|f|g|G|/|:|@|`>"),
    ],
  ],
  [
    ["decimal", "int32", "float64"],
    [{}, { culture: "de-DE" }, { culture: "ru-RU" }, { moreNulls: ["-999", "7.0"] }],
    [
      "<n>,- €",
      "<n>.-",
      "<$-|- €|nan|NaT>",
      "<n> <USD|руб.|zł>",
      "$<n>,### CAD",
      "<-999|7|70><|.0|,00|.000>",
      "\u200e<n>\u200b",
      "１<n>",
      "<٢|٣>٫<٥|５>",
    ],
  ],
  [
    ["timestamp", "datetime"],
    [{}, { timeZone: "America/Chicago" }, { timeZone: "Europe/Berlin", culture: "en-US" }],
    [
      `${ISO} ${CLOCK} <CST|CDT|CET|CEST>`,
      `${ISO} ${CLOCK} <America/Chicago|Asia/Tokyo|Etc/GMT+5>`,
      `${ISO}T${CLOCK}<+01:00|+02:00|Z>[Europe/Paris]`,
      `${ISO} ${CLOCK}.## <+0100|-0600|+0800> <CET|CST|ABC>`,
      `<ddd> <MMM> <d> ${CLOCK} <yyyy> <+|-><HH><mm>`,
      "<dd>-<MMM>-<yy> <hh>.<mm>.<mm>.###### <AM|PM>",
      `${ISO}-<HH>.<mm>.<mm>.######`,
      `<dd><MMM><yyyy>:${CLOCK}`,
      `${CLOCK} <d> <MMM> <yyyy>`,
      "<yyyy><MM><dd><|_><HH><mm><mm>",
      "/Date(<|->1############<|+0200>)/",
      `<yyyy>-0##T${CLOCK}Z`,
    ],
  ],
  [["date"], [{}], ["<yyyy>-0##", "<yyyy>-W0#-#", "<yyyy>1##", `${ISO}Z`]],
  [
    ["timestamp", "datetime"],
    [{ epoch: "microseconds" }, { epoch: "nanoseconds" }, { epoch: "ticks" }],
    ["1###############", "1##################", "63################", "<n>"],
  ],
  [
    ["duration"],
    [{}, { culture: "de-DE" }],
    [
      `<-|><n> days<,|> <+|>${CLOCK}`,
      "<-|><n>h<n>m#.#s",
      "<n><.|,>### ms",
      `<+|->## ${CLOCK}`,
      "<n> <mon|min>",
      "PT-<n>H<-|><n>M",
    ],
  ],
  [
    ["bool"],
    [{ culture: "de-DE" }, { booleans: { true: ["X", "1"], false: ["", "-", "2"] } }],
    ["<WAHR|falsch|Ja|nein>", "<X|x|-|1|2|0>"],
  ],
  [["int32[]"], [{}, { separator: "|" }], ["{<n>,<n>}", "<n>|<n>", "<n>"]],
  [["bool"], [{}, { strict: true }], ["<true|false>", "<Yes|No|Y|n|1|0|maybe>"]],
  [
    ["string", "string", "char", "uri", "bytes", "any"],
    [{}, { nulls: ["x", "É", "12"] }],
    [
      "<x|X|é|É|12|NA| |\u00a0|\u3000>",
      'a <"|\\|,|;|\t|\n|\r\n|\u0001|😀> b<n>',
      "<=|+|-|@|＝|'|\\#| ><n><| >",
      "https://example.org/<n>",
      "<n> Elm St",
      "A###",
    ],
  ],
];

export function someColumn(random: Random): Column {
  const [types, options, templates] = random.pick(GROUPS);
  return {
    type: random.pick(types),
    options: random.pick(options),
    templates: Array.from({ length: 1 + random.below(3) }, () => random.pick(templates)),
  };
}

export function someCell(random: Random, { templates }: Column): string {
  if (random.below(25) === 0) return random.pick(["", "", "N/A", "-999", "?"]);
  return cellFrom(random, random.pick(templates));
}
