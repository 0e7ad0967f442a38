// The scalars whose grammar is a word or one fixed shape.
import { describe } from "vitest";
import { reads, refuses } from "./support.ts";

describe("bool", () => {
  reads(
    "bool",
    ["TRUE", "Yes", "y", "T", "on", "1"].map((text) => [text, true]),
  );
  reads(
    "bool",
    ["False", "NO", "n", "f", "Off", "0"].map((text) => [text, false]),
  );
  refuses("bool", "syntax", ["perhaps", "2", "tru"]);
  refuses("bool", "syntax", ["yes", "True", "1"], { strict: true });
});

describe("string and char", () => {
  reads("string", [
    ["", ""],
    [" NA ", " NA "],
  ]);
  reads("string?", [
    [" ", null],
    ["NA", "NA"],
    ["Blank", null, { nulls: ["Blank"] }],
  ]);
  reads("char", [
    ["A", "A"],
    [" ", " "],
    ["-", "-"],
    ["", "!missing"],
  ]);
  refuses("char", "syntax", ["AB", "😀"]);
});

describe("guid", () => {
  const guid = "0f8fad5b-d9cb-469f-a165-70867728950e";
  const struct = "{0xf8fad5b, 0xd9cb, 0x469f, {0xa1,0x65,0x70,0x86,0x77,0x28,0x95,0xe}}";
  reads(
    "guid",
    [guid.toUpperCase(), guid.replaceAll("-", ""), `{${guid}}`, `(${guid})`, struct].map((text) => [text, guid]),
  );
  refuses("guid", "syntax", [guid.slice(1), `{${guid})`, guid.replace("0", "g"), guid.replace("-", "")]);
  refuses("guid", "syntax", [guid], { format: "N" });
  refuses("guid", "syntax", [guid.toUpperCase()], { strict: true });
});

describe("bytes", () => {
  reads("bytes", [
    ["QUJD", "QUJD"],
    ["QQ", "QQ=="],
    ["-_-_", "+/+/"],
    ["QUJD\r\nQQ==", "QUJDQQ=="],
  ]);
  refuses("bytes", "syntax", ["Q", "QQ=", "QR==", "+_+_", "QU JD", "====", "QQ==QQ=="]);
});

describe("uri", () => {
  const kept = ["HTTP://Example.org/a/../b", "https://[::1]:80/?q=%20#top", "mailto:a@example.org", "file:///tmp/é"];
  reads(
    "uri",
    kept.map((text) => [text, text]),
  );
  const refused = ["example.org", "/path", "https://", "https://example.org/a b", "https://example.org:65536", "a:%zz"];
  refuses("uri", "syntax", refused);
});
