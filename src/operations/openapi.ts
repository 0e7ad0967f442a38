// The OpenAPI 3.1 document, made from the table of operations.
import { issueCodes } from "../base/issues.ts";
import { type JsonSchema, schemaOfMembers } from "../base/shapes.ts";
import { fileShapes } from "../files/schema.ts";
import { optionShapes } from "../scalars/check-options.ts";
import { uploadParameters } from "./clean.ts";
import type { Operation } from "./operation.ts";
import { operations } from "./table.ts";

const ref = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });
const issues = { type: "array", items: ref("Issue") };

const schemas = {
  Options: schemaOfMembers(optionShapes),
  FileOptions: schemaOfMembers(fileShapes),
  Issue: {
    type: "object",
    required: ["code", "path", "message", "input"],
    properties: {
      code: { enum: issueCodes },
      path: {
        type: "array",
        items: { type: ["string", "integer"] },
        description: "the fields and indexes that lead to the value",
      },
      message: { type: "string", description: "the cause, and the way out" },
      input: { type: ["string", "number", "boolean", "null"], description: "what was given, cut to a readable length" },
      option: { type: "string", description: "for an ambiguous value, the option that would settle it" },
    },
  },
  Refusal: {
    type: "object",
    description: "the value cannot be converted",
    required: ["ok", "issues"],
    properties: { ok: { const: false }, issues },
  },
  Problem: {
    type: "object",
    required: ["type", "title", "status", "detail"],
    properties: {
      type: { type: "string" },
      title: { type: "string" },
      status: { type: "integer" },
      detail: { type: "string" },
      member: { type: "string", description: "the part of the request at fault" },
      limit: { type: "string", description: "the name of the limit that the request is past" },
    },
  },
};

const problem = (description: string): object => ({
  description,
  content: { "application/problem+json": { schema: ref("Problem") } },
});

function requestSchema({ members }: Operation): JsonSchema {
  const schema = schemaOfMembers(members);
  const detailed = Object.entries({ options: "Options", file: "FileOptions" }).filter(([name]) => name in members);
  const details = detailed.map(([name, component]) => [
    name,
    { ...ref(component), description: members[name]!.schema.description },
  ]);
  return { ...schema, properties: { ...(schema.properties as object), ...Object.fromEntries(details) } };
}

function answerSchema({ name, members, extras = {} }: Operation): JsonSchema {
  const described = Object.fromEntries(Object.entries(extras).map(([extra, description]) => [extra, { description }]));
  const success = {
    type: "object",
    required: ["ok", "value"],
    properties: {
      ok: { const: true },
      value: {},
      issues: { ...issues, description: "only when a fallback stood in" },
      ...described,
    },
    additionalProperties: false,
  };
  const answers = [success, ref("Refusal")];
  const batch = {
    type: "object",
    description: "one answer for each of values",
    required: ["results"],
    properties: { results: { type: "array", items: { oneOf: answers } } },
  };
  return { oneOf: "values" in members && name !== "infer" ? [...answers, batch] : answers };
}

function pathItem(operation: Operation): object {
  const { name, summary, example, requestFrom } = operation;
  const json = { "application/json": { schema: requestSchema(operation), example: example.request } };
  const parameters = Object.entries(uploadParameters).map(([parameter, { schema }]) => ({
    name: parameter,
    in: "query",
    description: schema.description,
    schema,
  }));
  return {
    post: {
      operationId: name,
      summary,
      ...(requestFrom && {
        description: "The body may also be the file itself, with the options in the query.",
        parameters,
      }),
      requestBody: { required: true, content: requestFrom ? { ...json, "application/octet-stream": {} } : json },
      responses: {
        200: {
          description: "The value, or the issues: no is an answer too.",
          content: { "application/json": { schema: answerSchema(operation), example: example.answer } },
        },
        400: problem("The request is itself wrong: bad JSON, an unknown type or option, a bad definition."),
        413: problem("The request or its answer is past a limit."),
      },
    },
  };
}

export function openApiDocument(version: string): Record<string, unknown> {
  return {
    openapi: "3.1.0",
    info: {
      title: "Castiron",
      version,
      summary: "The exact value, or an issue that names the cause.",
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: "http://127.0.0.1:3000", description: "The local stack, which asks for no signature" }],
    security: [{ iam: [] }, { jwt: [] }, {}],
    paths: Object.fromEntries(operations.map((operation) => [`/v1/${operation.name}`, pathItem(operation)])),
    components: {
      schemas,
      securitySchemes: {
        iam: {
          type: "apiKey",
          in: "header",
          name: "Authorization",
          description: "AWS Signature Version 4 for execute-api: what a deployed stack asks for by default",
        },
        jwt: {
          type: "http",
          scheme: "bearer",
          bearerFormat: "JWT",
          description: "For a stack deployed with a JWT issuer",
        },
      },
    },
  };
}
