// The least that a handler can do with zod.
import * as z from "zod";

const request = z.object({ type: z.string(), value: z.coerce.number().int() });

export async function handler({ body }) {
  const { success, data } = request.safeParse(JSON.parse(body));
  return { statusCode: 200, body: JSON.stringify({ ok: success, value: data?.value }) };
}
