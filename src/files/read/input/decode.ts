// From bytes in any encoding to UTF-8, which is all that the rest of the file path sees.
import { isAscii } from "node:buffer";
import { show } from "../../../base/issues.ts";
import type { Warning } from "../../../base/warning.ts";
import { FileError } from "../../file-error.ts";
import type { Chunks } from "./source.ts";
import { isMostlyUtf8, wholeLength } from "./utf8.ts";

/** A file as UTF-8. */
export interface Text {
  /** `offset` is in the file's own bytes. */
  read(offset?: number): Chunks;
  /** Undefined for as long as all has been ASCII. */
  encoding: string | undefined;
  isGuessed: boolean;
  hasReplacements: boolean;
  readonly markLength: number;
}

const BYTE_ORDER_MARKS: readonly [encoding: string, hex: string][] = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-8", "efbbbf"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
];

/** How much is looked at, from the first byte that is not ASCII, before an encoding is chosen. */
const SAMPLE_BYTES = 64 * 1024;

// The tables of code pages take longer to load than a small UTF-8 file takes to clean.
const loadIconv = async (): Promise<typeof import("iconv-lite")> => (await import("iconv-lite")).default;

export async function openText(
  read: (offset?: number) => Chunks,
  head: Buffer,
  pinned: string | undefined,
): Promise<Text> {
  const [marked, hex = ""] = BYTE_ORDER_MARKS.find(([, mark]) => head.toString("hex", 0, 4).startsWith(mark)) ?? [];
  const named = pinned?.toLowerCase().replace(/^utf-?(8|16|32)(?:-sig)?/, "utf-$1");
  if (
    named !== undefined &&
    named !== "utf-8" &&
    (/^(?:hex|base64|binary|_)/.test(named) || !(await loadIconv()).encodingExists(named))
  ) {
    throw new FileError(
      `${show(pinned)} is not a known encoding; try utf-8, utf-16le, windows-1252 or shift_jis`,
      "file.encoding",
    );
  }
  const unmarked = marked || named ? undefined : utf16Of(head);
  const declared = marked || named || unmarked ? undefined : await declaredIn(head);
  const text: Text = {
    read: (offset = text.markLength) => decoded(read(offset), text),
    encoding: marked ?? named ?? unmarked ?? declared,
    isGuessed: unmarked !== undefined,
    hasReplacements: false,
    markLength: hex.length / 2,
  };
  return text;
}

/** The code page that XML names. Many that say UTF-8 or UTF-16 are not, so those are found like any other. */
async function declaredIn(head: Buffer): Promise<string | undefined> {
  const name = /^\s*<\?xml[^>]*encoding=["']((?:iso|windows|cp|shift|euc|gb|big5|koi8|latin)[\w-]*)/i.exec(
    head.toString("latin1", 0, 200),
  )?.[1];
  return name && (await loadIconv()).encodingExists(name) ? name.toLowerCase() : undefined;
}

/** Even in Chinese text, the digits, commas and line breaks have a zero byte, and always on the same side. */
function utf16Of(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]!++;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < Math.max(2, head.length / 50) || Math.min(even, odd) * 4 > Math.max(even, odd))
    return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Whether each character is one byte, so that counting characters gives an offset in the file. */
export function isSingleByte(encoding: string | undefined): boolean {
  return /^(?:(?:windows|win|cp)[-_]?(?:125\d|874)$|(?:cp|ibm)[-_]?(?:437|[78]\d\d)$|iso[-_]?8859|koi8|mac|latin|(?:us-)?ascii$)/.test(
    encoding ?? "",
  );
}

export function textWarnings({ encoding, isGuessed, hasReplacements }: Text): Warning[] {
  const guess = `the file is not UTF-8, and is read as ${encoding}, which is a guess; if letters look wrong, set encoding (--encoding)`;
  const damage = "the file has U+FFFD in it, where an earlier program lost a character; it is kept as it is";
  return [
    ...(isGuessed ? [{ code: "encoding", message: guess }] : []),
    ...(hasReplacements ? [{ code: "replacement-character", message: damage }] : []),
  ];
}

async function* decoded(chunks: Chunks, text: Text): Chunks {
  let decoder: { write(bytes: Buffer): string; end(): string | undefined } | undefined;
  for await (const chunk of withEncodingChosen(chunks, text)) {
    if (text.encoding === undefined || text.encoding === "utf-8") yield chunk;
    else {
      decoder ??= pairKeeper((await loadIconv()).getDecoder(text.encoding));
      yield encoded(decoder.write(Buffer.from(chunk)));
    }
  }
  if (decoder) yield encoded(decoder.end() ?? "");
}

/** Holds back half of a surrogate pair until its other half comes. */
function pairKeeper(decoder: { write(bytes: Buffer): string; end(): string | undefined }): typeof decoder {
  let held = "";
  return {
    write(bytes) {
      const text = held + decoder.write(bytes);
      held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      return text.slice(0, text.length - held.length);
    },
    end: () => held + (decoder.end() ?? ""),
  };
}

/** What could not be decoded becomes a byte that is not UTF-8, so that its row is rejected rather than damaged. */
function encoded(text: string): Buffer {
  const bytes = Buffer.from(text);
  return bytes.includes("\ufffd")
    ? Buffer.from(bytes.toString("latin1").replaceAll("\xef\xbf\xbd", "\xff"), "latin1")
    : bytes;
}

/** ASCII is the same in every code page, so the choice can wait for the first byte that is not. */
async function* withEncodingChosen(chunks: Chunks, text: Text): Chunks {
  let before = 0x20;
  let held: Buffer | undefined;
  for await (const chunk of chunks) {
    if (held) held = Buffer.concat([held, chunk]);
    else if (text.encoding !== undefined) yield chunk;
    else {
      const ascii = isAscii(chunk) ? chunk.length : chunk.findIndex((byte) => byte >= 0x80);
      before = chunk[ascii - 1] ?? before;
      if (ascii < chunk.length) held = Buffer.from(chunk.subarray(ascii));
      yield chunk.subarray(0, ascii);
    }
    if (!held || held.length < SAMPLE_BYTES) continue;
    await choose(text, before, held.subarray(0, wholeLength(held.subarray(0, SAMPLE_BYTES))));
    yield held;
    held = undefined;
  }
  if (!held) return;
  await choose(text, before, held);
  yield held;
}

async function choose(text: Text, before: number, sample: Buffer): Promise<void> {
  text.isGuessed = !isMostlyUtf8(sample);
  text.encoding = text.isGuessed
    ? (await import("./code-pages.ts")).guessCodePage(Buffer.concat([Buffer.of(before), sample]))
    : "utf-8";
}
