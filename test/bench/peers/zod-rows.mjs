import { z } from "zod";
import { statuses } from "../tables.mjs";

const orBlank = (schema) => z.preprocess((cell) => (cell === "" ? null : cell), schema.nullable());
const amount = z.string().regex(/^-?\d{1,10}\.\d\d$/);
const shared = {
  ref: z.coerce.bigint(),
  name: z.string(),
  at: z.iso.datetime(),
  guid: z.guid(),
  status: z.enum(statuses),
};

/** For cells that are all text. */
export const textRow = z.object({
  id: z.coerce.number().int(),
  amount: orBlank(amount),
  ratio: orBlank(z.coerce.number()),
  active: z.stringbool(),
  day: orBlank(z.iso.date()),
  ...shared,
});

export const jsonRow = z.object({
  id: z.int32(),
  amount: amount.nullable(),
  ratio: z.number().nullable(),
  active: z.boolean(),
  day: z.iso.date().nullable(),
  ...shared,
});
