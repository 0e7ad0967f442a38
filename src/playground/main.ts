import { byId, element } from "./dom.ts";
import { startFilePanel } from "./file-panel.ts";
import { type OpenApi, showReference } from "./reference.ts";
import { COMMON_TYPES } from "./schema-edits.ts";
import { startValuePanel } from "./value-panel.ts";

startFilePanel();
byId("types").append(
  ...[...COMMON_TYPES, "decimal(12,2)", "int32?", "List<int32>"].map((value) => element("option", { value })),
);

const api = (await (await fetch("openapi.json")).json()) as OpenApi;
startValuePanel(api.servers[0]!.url);
showReference(api);
