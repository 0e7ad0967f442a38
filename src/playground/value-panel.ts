import type { Answer } from "../base/issues.ts";
import { printJson } from "../base/json-print.ts";
import type { Warning } from "../base/warning.ts";
import { latestOnly, post } from "./api.ts";
import { byId, element } from "./dom.ts";

type ValueAnswer = Answer<unknown, { type?: string; warnings?: Warning[] }>;

interface Request {
  readonly type?: string;
  readonly value: string;
  readonly options?: Record<string, string>;
}

function requestFrom(form: HTMLFormElement): Request {
  const field = (name: string): string => String(new FormData(form).get(name));
  const options = ["culture", "format"].map((name) => [name, field(name).trim()]).filter(([, value]) => value !== "");
  return {
    type: field("type").trim() || undefined,
    value: field("value"),
    options: options.length > 0 ? Object.fromEntries(options) : undefined,
  };
}

function curlFor(apiUrl: string, name: string, request: Request): string {
  return `curl ${apiUrl}/v1/${name} \\\n  -d '${JSON.stringify(request).replaceAll("'", "'\\''")}'`;
}

function typeScriptFor(name: string, { value, type, options }: Request): string {
  const settings = Object.entries(options ?? {}).map(([option, setting]) => `${option}: ${JSON.stringify(setting)}`);
  const literals = [value, type].filter((text) => text !== undefined).map((text) => JSON.stringify(text));
  const context = options ? [`{ options: { ${settings.join(", ")} } }`] : [];
  return `import { ${name} } from "castiron";\nconst answer = ${name}(${[...literals, ...context].join(", ")});`;
}

export function startValuePanel(apiUrl: string): void {
  const form = byId<HTMLFormElement>("value-form");
  const show = (className: string, ...content: (Node | string)[]): void => {
    byId("answer").className = className;
    byId("answer").replaceChildren(...content);
  };
  const showAnswer = latestOnly<ValueAnswer>(
    (answer) => {
      if (!answer.ok) return show("bad", answer.issues.map(({ code, message }) => `${code}: ${message}`).join("\n"));
      const notes = [answer.type ?? [], answer.warnings?.map((warning) => warning.message) ?? []].flat();
      show("good", printJson(answer.value), ...notes.map((note) => element("small", {}, note)));
    },
    (message) => show("bad", message),
  );

  function update(): void {
    const request = requestFrom(form);
    const name = request.type === undefined ? "infer" : "parse";
    byId("curl").textContent = curlFor(apiUrl, name, request);
    byId("typescript").textContent = typeScriptFor(name, request);
    void showAnswer(post(name, request));
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  update();
}
