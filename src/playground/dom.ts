// Every node on the page is made here, from text and never from markup, so a user's text stays text.

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function button(label: string, onClick: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

export function select(
  attributes: Record<string, string>,
  choices: readonly string[],
  chosen: string,
  onChoice: (choice: string) => void,
): HTMLSelectElement {
  const made = element("select", attributes, ...choices.map((value) => element("option", { value }, value)));
  made.value = chosen;
  made.addEventListener("change", () => onChoice(made.value));
  return made;
}

export function table(headings: readonly Child[], rows: readonly HTMLTableCellElement[][]): HTMLTableElement {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  return element(
    "table",
    {},
    element("thead", {}, head),
    element("tbody", {}, ...rows.map((cells) => element("tr", {}, ...cells))),
  );
}

export function count(number: number): string {
  return number.toLocaleString("en-US");
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}
