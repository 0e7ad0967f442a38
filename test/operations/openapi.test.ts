import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { openApiDocument } from "../../src/operations/openapi.ts";
import { httpEvent } from "../aws/http.ts";

const document: any = openApiDocument("1.2.3");
const ajv = new Ajv2020({ strict: false });

function faultsOf({ schema }: any, value: unknown) {
  const validate = ajv.compile({ ...schema, components: document.components });
  return validate(value) ? [] : validate.errors;
}

test("the document is valid OpenAPI 3.1", async () => {
  const validator = new Validator();
  expect([await validator.validate(structuredClone(document)), validator.version]).toEqual([{ valid: true }, "3.1"]);
});

test.each(Object.keys(document.paths))(
  "the handler of %s answers its example, and its refusals, as described",
  async (path) => {
    const { operationId, requestBody, responses } = document.paths[path].post;
    const { handler } = await import(`../../functions/${operationId}.ts`);
    const send = async (request: unknown) => JSON.parse((await handler(httpEvent(JSON.stringify(request)))).body);
    const [request, answer] = [requestBody.content["application/json"], responses[200].content["application/json"]];

    expect(faultsOf(request, request.example)).toEqual([]);
    expect(await send(request.example)).toMatchObject(answer.example);
    expect(faultsOf(answer, await send(request.example))).toEqual([]);

    const wrong = { ...request.example, options: { rounding: "maybe" } };
    expect(faultsOf(request, wrong)).not.toEqual([]);
    expect(faultsOf(responses[400].content["application/problem+json"], await send(wrong))).toEqual([]);
    if ("values" in request.schema.properties) {
      const { value, query, ...batch } = { ...request.example, values: [request.example.value ?? {}, [[]]] };
      expect(faultsOf(answer, await send(batch))).toEqual([]);
    }
  },
);
