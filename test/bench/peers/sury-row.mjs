import * as S from "sury";
import { statuses } from "../tables.mjs";

const orBlank = (schema) => S.union([S.schema("").with(S.to, S.schema(null)), schema]);

export const parseRow = S.parseAsResult(
  S.schema({
    id: S.string.with(S.to, S.int32),
    ref: S.string.with(S.to, S.bigint),
    name: S.string,
    amount: orBlank(S.string.with(S.pattern, /^-?\d{1,10}\.\d\d$/)),
    ratio: orBlank(S.string.with(S.to, S.number)),
    active: S.string.with(S.to, S.boolean),
    day: orBlank(S.isoDate),
    at: S.isoDateTime,
    guid: S.string.with(S.pattern, /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/),
    status: S.union(statuses),
  }),
);
