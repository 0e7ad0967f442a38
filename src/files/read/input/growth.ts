import { enforceLimit, limits } from "../../../base/limits.ts";

/** Refuses a small file that unpacks to an endless one. */
export function limitGrowth(unpacked: number, packed: number): void {
  if (unpacked > limits.expansionFloorBytes)
    enforceLimit("expansionRatio", unpacked / packed, "the growth of the unpacked file");
}
