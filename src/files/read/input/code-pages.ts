// Guessing a code page. The detectors on npm need hundreds of characters, and take a few names in Russian or Chinese
// for Western text. This one decodes the sample each way, and asks how likely a person is to have written the result.
import iconv from "iconv-lite";

interface CodePage {
  readonly name: string;
  readonly script: "latin" | "alphabet" | "syllables";
  /** In bits, how much less common it is than windows-1252. */
  readonly rarity: number;
  /** Its languages' most frequent characters, and the ordinary ones. */
  readonly frequent: RegExp;
  readonly usual: RegExp;
  /** Spellings that its languages do not have, though they have the letters. */
  readonly odd?: RegExp;
  /** The double-byte codes that the standard sets aside for characters in everyday use. */
  readonly everyday?: readonly [first: number, last: number];
}

const WESTERN = {
  script: "latin",
  frequent: /[éèàçüöäßñáíóúãêåøæ’]/,
  usual: /[âôîûùìòõëïÿœýþðšž]/,
  odd: /ñ(?![aeiouáéíóúü])|[ìù](?=\p{L})|õ(?=[^e ])|ø(?=[áíéý])|(?<=\p{L})[þý](?=\p{L})|(?<=[a-z])[žšÿ](?=[^aeiou ])|(?<= )[èêý](?=[aeiouk])/giu,
} as const;
const CYRILLIC = {
  script: "alphabet",
  frequent: /[оеаинтсрвлкмдпу]/,
  usual: /[а-яёіїєґ]/,
  odd: /(?<= )[ьъы]|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ьъы]/gi,
} as const;
const KANA = /[ぁ-んァ-ヶー、。・ｦ-ﾟ]/;
const JAPANESE = {
  script: "syllables",
  frequent:
    /[日本人大中山田川東京都府県市区町村名前氏年月円番号商品会社株式金額数量合計住所阪神横浜屋古北海道福岡佐藤鈴木高橋太郎子一二三]/,
  usual: KANA,
} as const;
const HAN =
  "的一是不在人有我他中大上小下市省区县名姓称年月日北京海广州深圳天津南山西江城公司金数量品价格号地址王李张刘陈杨黄赵周吴明文新生工部高三四";

const CODE_PAGES: readonly CodePage[] = [
  { name: "windows-1252", rarity: 0, ...WESTERN },
  { name: "windows-1250", rarity: 4, script: "latin", frequent: /[áéíóąęłśżćńčřšžěůőűöüăş]/, usual: /[ýţźďťňľúâîôäđ]/ },
  { name: "windows-1254", rarity: 5, script: "latin", frequent: /[ışğçöüİ]/, usual: /[âîû]/ },
  { name: "windows-1257", rarity: 8, script: "latin", frequent: /[āēīūšžčąųįņļ]/, usual: /[ėęģķõäöü]/ },
  { name: "macintosh", rarity: 7, ...WESTERN },
  { name: "ibm850", rarity: 7, ...WESTERN },
  { name: "windows-1251", rarity: 2, ...CYRILLIC },
  { name: "koi8-r", rarity: 6, ...CYRILLIC },
  { name: "ibm866", rarity: 6, ...CYRILLIC },
  {
    name: "windows-1253",
    rarity: 6,
    script: "alphabet",
    frequent: /[αοιετνηυσρκπμλςάίόέή]/,
    usual: /[ά-ώ]/,
    odd: /ς(?=\p{L})|[άέήίόύώ](?=\p{L}*[άέήίόύώ])/gu,
  },
  {
    name: "windows-1255",
    rarity: 9,
    script: "alphabet",
    frequent: /[יוהלארתבמש]/,
    usual: /[א-ת]/,
    odd: /[ךםןףץ](?=[א-ת])/g,
  },
  { name: "windows-1256", rarity: 8, script: "alphabet", frequent: /[اليمونرتبةدع]/, usual: /[ء-ي]/ },
  {
    name: "windows-874",
    rarity: 8,
    script: "alphabet",
    frequent: /[านรอกเงมยลวดทสตะ]|\u0e31|\u0e35|\u0e48|\u0e49/,
    usual: /[\u0e01-\u0e4c]/,
  },
  {
    name: "gb18030",
    rarity: 2,
    script: "syllables",
    frequent: new RegExp(`[${HAN}国东华产单]`),
    usual: /[，。、（）：]/,
    everyday: [0xb0a1, 0xd7f9],
  },
  {
    name: "big5",
    rarity: 4,
    script: "syllables",
    frequent: new RegExp(`[${HAN}國東華產單台臺雄縣區陳張林號]`),
    usual: /[，。、（）：]/,
    everyday: [0xa440, 0xc67e],
  },
  { name: "shift_jis", rarity: 2, ...JAPANESE, everyday: [0x889f, 0x9872] },
  { name: "euc-jp", rarity: 6, ...JAPANESE, everyday: [0xb0a1, 0xcfd3] },
  {
    name: "euc-kr",
    rarity: 3,
    script: "syllables",
    frequent:
      /[이다는의에을를하한가고지로기사서리자도시대인수부구정일상전주동성원명름김박최민영울산천광경제금액품번호국]/,
    usual: /[·]/,
    everyday: [0xb0a1, 0xc8fe],
  },
];

const SYMBOL = /[€£¥°©®™§±×µ²³½«»“”„‘’–—…•·№ºª¿¡´\u00a0]/;
const LETTER = /[\p{L}\p{M}]/u;
const LOWER_CASE = /\p{Ll}/u;

/** What a character costs, in bits: roughly, minus the logarithm of how likely it is. */
const COST = {
  ascii: 5,
  frequent: 4.5,
  usual: 7,
  symbol: 7,
  frequentSyllable: 8,
  kana: 7,
  everyday: 12.5,
  rare: 18,
  odd: 9,
  broken: 60,
};

const ENOUGH_BYTES = 4000;
const MOST_LINES = 50;

/** `sample` starts a little before the first byte that is not ASCII. */
export function guessCodePage(sample: Buffer): string {
  // Only the words with such bytes in them tell anything. The last may be cut off in the middle of a character.
  // A word says nothing new by coming again.
  // Nor does an amount by having other digits.
  const words =
    sample
      .toString("latin1")
      .replace(/\d+/g, "0")
      .match(/[0@-~]?[\x80-\xff][0@-\xff]*/g) ?? [];
  const telling = Buffer.from(` ${[...new Set(words)].join(" ").slice(0, ENOUGH_BYTES)} `, "latin1");
  const regular = regularBytesIn(sample.toString("latin1"));
  const costs = CODE_PAGES.map((page) => {
    const delimiters = regular.map((byte) => iconv.decode(Buffer.of(byte), page.name)).filter(isDelimiter);
    const text = delimiters.reduce((rest, each) => rest.replaceAll(each, ""), iconv.decode(telling, page.name));
    const oddities = (page.odd && text.match(page.odd)?.length) ?? 0;
    return page.rarity + costOf([...text], page) + oddities * COST.odd;
  });
  return CODE_PAGES[costs.indexOf(Math.min(...costs))]!.name;
}

function isDelimiter(character: string): boolean {
  return /[¦§þ†‡¶·•¬]/.test(character);
}

/** The bytes past ASCII that nearly every line has equally often, as it would a delimiter. */
function regularBytesIn(sample: string): number[] {
  const lines = sample.split(/[\r\n]+/, MOST_LINES).slice(1, -1);
  const middle = lines[lines.length >> 1] ?? "";
  const isRegular = (byte: string): boolean =>
    lines.filter((line) => line.split(byte).length === middle.split(byte).length).length >= 0.8 * lines.length;
  // The same byte may be a letter, as in a Turkish word that every line has, but then no figure touches it.
  const byFigures = new Set(middle.match(/(?<=\d)[\x80-\xff](?![\x80-\xff])|(?<![\x80-\xff])[\x80-\xff](?=\d)/g));
  const hasUsualDelimiter = /[;\t|]|\D,|,\D/.test(middle);
  return lines.length < 2 || hasUsualDelimiter
    ? []
    : [...byFigures].filter(isRegular).map((byte) => byte.charCodeAt(0));
}

function costOf(characters: readonly string[], page: CodePage): number {
  const alone = new Map([...new Set(characters)].map((character) => [character, costAlone(character, page)]));
  return characters.reduce((total, character, index) => {
    const beside =
      character < "\x80" ? 0 : costBeside(characters[index - 1]!, character, characters[index + 1] ?? " ", page);
    return total + alone.get(character)! + beside;
  }, 0);
}

function costAlone(character: string, { name, script, frequent, usual, everyday }: CodePage): number {
  if (character < "\x80") return COST.ascii;
  if (character === "\ufffd" || character <= "\x9f") return COST.broken;
  if (script !== "syllables") {
    const lower = character === "İ" ? character : character.toLowerCase();
    const capital = lower === character ? 0 : 1.5;
    if (frequent.test(lower)) return COST.frequent + capital;
    if (usual.test(lower)) return COST.usual + capital;
    return SYMBOL.test(character) ? COST.symbol : COST.rare;
  }
  if (usual.test(character)) return COST.kana;
  if (frequent.test(character)) return COST.frequentSyllable;
  if (/[가-힣]/.test(character)) return costOfSyllable(character.charCodeAt(0) - 0xac00);
  const bytes = iconv.encode(character, name);
  const code = bytes.length === 2 ? bytes.readUInt16BE() : 0;
  return code >= everyday![0] && code <= everyday![1] ? COST.everyday : COST.rare;
}

/** In bits, for each consonant that can start a Korean syllable, each vowel, and each ending, in Unicode's order. */
const HANGUL = ["3844844493823856664", "247935473696646977363", "1499399949999999569783999999"].map((costs) =>
  [...costs].map(Number),
);

/** Chinese read as Korean gives syllables too, but evenly, with vowels and endings that Korean seldom has. */
function costOfSyllable(index: number): number {
  const [starts, vowels, endings] = HANGUL;
  return 1 + starts![Math.floor(index / 588)]! + vowels![Math.floor(index / 28) % 21]! + endings![index % 28]!;
}

/** The extra cost of keeping company that its script would not. */
function costBeside(before: string, character: string, after: string, { script }: CodePage): number {
  if (!LETTER.test(character))
    return LETTER.test(before) && LETTER.test(after) && !/[’´–—\u00a0]/.test(character) ? 8 : 0;
  // Next to a number stands a sign such as £ or °, far more often than a letter.
  if (script !== "syllables" && /\d/.test(before + after) && !LETTER.test(before + after) && !SYMBOL.test(character))
    return COST.odd;
  const capitalInside =
    (LOWER_CASE.test(before) || (LETTER.test(before) && LOWER_CASE.test(after))) && /\p{Lu}/u.test(character) ? 8 : 0;
  const isAlone = before === " " && after === " ";
  if (script === "latin")
    return capitalInside + (before >= "\x80" && LETTER.test(before) ? 3.5 : 0) + (isAlone ? 3 : 0);
  const touchesLatin = /[a-z]/i.test(before + after) ? 7 : 0;
  return capitalInside + touchesLatin + (isAlone && script === "alphabet" ? 5 : 0);
}
