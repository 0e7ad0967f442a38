export function httpEvent(body: string | Buffer, { query = "", contentType = "application/json" } = {}) {
  const isBase64Encoded = typeof body !== "string";
  return {
    version: "2.0",
    rawQueryString: query,
    headers: { "content-type": contentType },
    requestContext: { http: { method: "POST" } },
    body: isBase64Encoded ? body.toString("base64") : body,
    isBase64Encoded,
  };
}
