// The enums and records of .NET's own library, defined as a caller would define them.

import { type DeclaredType, readDefinitions } from "./definitions.ts";

const LONGEST_TUPLE = 7;

function tuple(name: string, length: number): [string, object] {
  const places = Array.from({ length }, (_, index) => index + 1);
  // The data contract serializers write the private fields.
  const fields = places.map((place) => [`Item${place}`, { type: `T${place}`, aliases: [`m_Item${place}`] }]);
  const parameters = places.map((place) => `T${place}`);
  return [`${name}<${parameters}>`, { fields: Object.fromEntries(fields), struct: name === "ValueTuple" }];
}

export function libraryTypes(): DeclaredType[] {
  const lengths = Array.from({ length: LONGEST_TUPLE }, (_, index) => index + 1);
  const types = readDefinitions({
    DayOfWeek: { enum: ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"] },
    "KeyValuePair<TKey, TValue>": { fields: { Key: "TKey", Value: "TValue" }, struct: true },
    ...Object.fromEntries(lengths.flatMap((length) => [tuple("Tuple", length), tuple("ValueTuple", length)])),
  });
  return types.map((type) => (type.kind === "record" ? { ...type, isTuple: true } : type));
}
