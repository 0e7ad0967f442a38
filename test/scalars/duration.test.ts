import { describe } from "vitest";
import { reads, refuses } from "./support.ts";

describe("ISO 8601", () => {
  reads("duration", [
    ["P1DT12H", "PT36H"],
    ["P2W", "PT336H"],
    ["pt90m", "PT1H30M"],
    ["PT1.5H", "PT1H30M"],
    ["PT0,5S", "PT0.5S"],
    ["-PT90S", "-PT1M30S"],
    ["-PT0S", "PT0S"],
    ["P0Y0M1D", "PT24H"],
    ["PT0.0000000001H", "PT0.00000036S"],
    ["PT0.0000000015S", "!precision"],
    ["PT0.0000000015S", "PT0.000000002S", { rounding: "half-even" }],
    ["P1D", "!syntax", { strict: true }],
  ]);
  refuses("duration", "ambiguous", ["P1M", "P4Y", "P1Y2M3DT4H5M6S", "1", "1.5"]);
  refuses("duration", "syntax", ["P", "PT", "P1DT", "P1H", "PT1S1M", "1 fortnight", "1m 1h", "1h30"]);
});

describe("d.hh:mm:ss", () => {
  reads("duration", [
    ["1:30", "PT1H30M"],
    ["36:00:00", "PT36H"],
    ["1.02:03:04.5", "PT26H3M4.5S"],
    ["1:02:03:04,5", "PT26H3M4.5S"],
    ["-1.02:03", "-PT26H3M"],
    ["10675199.02:48:05.4775807", "PT256204778H48M5.4775807S"],
  ]);
  refuses("duration", "syntax", ["0:60", "0:00:60", "1.24:00:00", "25:00.5", "1:30 PM"]);
  refuses("duration", "range", ["10675199.02:48:05.4775808", `P${"9".repeat(80)}D`]);
});
