// The ways in which a file gets onto the bench.
import { byId } from "./dom.ts";
import { startPins } from "./pin-controls.ts";
import { startSchemaPanel } from "./schema-panel.ts";
import { apply, columnsOfFile, open, undo } from "./workbench.ts";

export function startFilePanel(): void {
  startPins(apply);
  startSchemaPanel(apply, columnsOfFile);
  byId("undo").addEventListener("click", undo);

  const picker = byId<HTMLInputElement>("picker");
  byId("choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) void open(picker.files[0]);
    picker.value = "";
  });
  byId("example").addEventListener("click", async () =>
    open(new File([await (await fetch("orders.csv")).blob()], "orders.csv")),
  );

  // The whole page takes a drop, since a near miss would make the browser leave it for the file.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      byId("drop").classList.toggle("over", type === "dragover");
      if (type === "drop" && event.dataTransfer.files[0]) void open(event.dataTransfer.files[0]);
    });
  }
}
