// Damaged workbooks and zip files. Each is read or refused, and nothing else.
import { equal } from "node:assert/strict";
import { read, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { clean } from "../../src/files/index.ts";
import { RequestError } from "../../src/index.ts";
import { styled, workbook } from "../files/workbook.ts";
import { type Random, type Target, words } from "./random.ts";

const PIECES = words('< > " /> 0 9999999 -1 A1:XFD9 <row␣r="2"> </row> hidden="1"␣ [h] 00-00 t="d"␣');

function someBook({ below, pick, times }: Random): Buffer {
  const cell = () => pick([below(100), "text", "Total", null, true, styled(below(50_000) + 0.5, 1 + below(3))]);
  const rows = [["a", "b", "c"], ...times(8, () => [cell(), cell(), cell()])];
  return workbook(
    { Sheet: rows },
    { formats: [22, "000-00", "[h]:mm"], merges: times(2, () => pick(["A1:B1", "A2:A4", "B3:C5"])) },
  );
}

function withDamagedPart(zip: Buffer, random: Random): Buffer {
  const parts = unzipSync(zip);
  const path = random.pick(Object.keys(parts).filter((name) => /sheet\d|content|styles/.test(name)));
  return Buffer.from(
    zipSync({ ...parts, [path]: strToU8(random.mutate(strFromU8(parts[path]!, true), PIECES, 2), true) }),
  );
}

function withDamagedBytes(bytes: Buffer, { below, times }: Random): Buffer {
  const copy = Buffer.from(bytes);
  times(4, () => copy.writeUInt8(below(256), below(copy.length)));
  return copy;
}

function bookTarget(make: (random: Random) => Buffer): Target {
  return async (random, note) => {
    const whole = make(random);
    const bytes = (whole[0] === 0x50 && random.below(3) > 0 ? withDamagedPart : withDamagedBytes)(whole, random);
    note(bytes.toString("base64"));
    const report = await clean(bytes).catch((error) =>
      error instanceof RequestError ? undefined : Promise.reject(error),
    );
    equal(
      report?.causes.find(({ column }) => column !== undefined),
      undefined,
      "inference chose a type that rejects a row",
    );
    return report !== undefined;
  };
}

export const bookTargets = {
  xlsxFiles: bookTarget(someBook),
  wholeBooks: bookTarget((random) =>
    write(read(someBook(random), { cellNF: true }), { type: "buffer", bookType: random.pick(["xls", "xlsb", "ods"]) }),
  ),
};
