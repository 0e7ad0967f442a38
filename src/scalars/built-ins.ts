import { bool } from "./bool.ts";
import { bytes } from "./bytes.ts";
import { decimal } from "./decimal.ts";
import { duration } from "./duration.ts";
import { float16, float32, float64 } from "./float.ts";
import { guid } from "./guid.ts";
import { bigint, int8, int16, int32, int64, int128, uint8, uint16, uint32, uint64, uint128 } from "./integer.ts";
import { date, datetime, time, timestamp } from "./moment.ts";
import type { Scalar } from "./scalar.ts";
import { char, string } from "./text.ts";
import { uri } from "./uri.ts";
import { version } from "./version.ts";

type NamedScalars = readonly (readonly [scalar: Scalar, ...aliases: string[]])[];

/** Each with its C# keyword and its CLR name where those differ from its own. No definition can take these names. */
export const builtInScalars: NamedScalars = [
  [bool, "Boolean"],
  [int8, "sbyte", "SByte"],
  [int16, "short", "Int16"],
  [int32, "int", "Int32"],
  [int64, "long", "Int64"],
  [uint8, "byte", "Byte"],
  [uint16, "ushort", "UInt16"],
  [uint32, "uint", "UInt32"],
  [uint64, "ulong", "UInt64"],
  [bigint, "BigInteger"],
  [float32, "float", "Single"],
  [float64, "double", "Double"],
  [decimal, "Decimal"],
  [char, "Char"],
  [string, "String"],
  [uri, "Uri"],
  [guid, "Guid"],
  [bytes],
  [date, "DateOnly"],
  [time, "TimeOnly"],
  [datetime, "DateTime"],
  [timestamp, "DateTimeOffset"],
  [duration, "TimeSpan"],
];

/** A caller's own type of one of these names wins. */
export const overridableScalars: NamedScalars = [
  [int128, "Int128"],
  [uint128, "UInt128"],
  [float16, "Half"],
  [version, "Version"],
  [bool, "boolean"],
  [int32, "integer"],
  [float64, "number"],
  [guid, "uuid"],
];
