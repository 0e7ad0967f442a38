// The two ways to reach a function. Both carry the request as text, so that no number passes through a double.
import type { LambdaClient, LambdaClientConfig } from "@aws-sdk/client-lambda";
import { AwsClient } from "aws4fetch";
import { lazy } from "../base/cache.ts";

/** A stack's HTTP API. Requests to API Gateway are signed with the usual AWS credentials, unless there is a token. */
export interface HttpTarget {
  readonly url: string;
  /** A JWT, for a stack deployed to take them. */
  readonly token?: string | (() => string | Promise<string>);
  /** Needed to sign for a custom domain, whose name does not show it. */
  readonly region?: string;
  readonly credentials?: LambdaClientConfig["credentials"];
}

/** A stack's functions, invoked directly. The rest is the configuration of the SDK's Lambda client. */
export interface LambdaTarget extends LambdaClientConfig {
  /** What the functions' names start with; `castiron-dev` unless named. */
  readonly prefix?: string;
}

export interface Reply {
  readonly status: number;
  readonly body: string;
}

export type Transport = (name: string, body: string, headers: Record<string, string>) => Promise<Reply>;

const loadSdk = (): Promise<typeof import("@aws-sdk/client-lambda")> => import("@aws-sdk/client-lambda");

export function httpTransport({ url, token, credentials, ...target }: HttpTarget): Transport {
  const region = target.region ?? /\.execute-api\.([\w-]+)\.amazonaws\.com/.exec(new URL(url).host)?.[1];
  const signer = lazy(async (): Promise<LambdaClient> => new (await loadSdk()).LambdaClient({ region, credentials }));
  return async (name, body, given) => {
    const bearer = typeof token === "function" ? await token() : token;
    const headers = { ...given, ...(bearer !== undefined && { authorization: `Bearer ${bearer}` }) };
    // A redirect would carry the request, and perhaps the token, somewhere that the caller did not name.
    let request = new Request(`${url.replace(/\/+$/, "")}/v1/${name}`, {
      method: "POST",
      headers,
      body,
      redirect: "error",
    });
    if (bearer === undefined && (region !== undefined || credentials !== undefined)) {
      const { config } = await signer();
      const aws = new AwsClient({
        ...(await config.credentials()),
        service: "execute-api",
        region: await config.region(),
      });
      request = await aws.sign(request.url, { method: "POST", headers, body, redirect: "error" });
    }
    const response = await fetch(request);
    return { status: response.status, body: await response.text() };
  };
}

export function lambdaTransport({ prefix = "castiron-dev", ...config }: LambdaTarget): Transport {
  // The caller retries, and the SDK's own tries would multiply its.
  const client = lazy(
    async (): Promise<LambdaClient> => new (await loadSdk()).LambdaClient({ maxAttempts: 1, ...config }),
  );
  return async (name, body, headers) => {
    const event = { version: "2.0", requestContext: {}, headers, body };
    const command = new (await loadSdk()).InvokeCommand({
      FunctionName: `${prefix}-${name}`,
      Payload: JSON.stringify(event),
    });
    try {
      const { FunctionError, Payload } = await (await client()).send(command);
      const text = Payload?.transformToString() ?? "";
      if (FunctionError) return { status: 500, body: text };
      const { statusCode, body: answer } = JSON.parse(text) as { statusCode: number; body: string };
      return { status: statusCode, body: answer };
    } catch (error) {
      const status = (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode ?? 0;
      if (status !== 413 && status !== 429 && status < 500) throw error;
      return { status, body: (error as Error).message };
    }
  };
}
