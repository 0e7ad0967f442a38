// An XML element, without what is only there for the parser or the serializer. Names are local.

import { countBytes } from "../../base/budget.ts";
import type { Failure } from "../../base/issues.ts";
import { limits } from "../../base/limits.ts";
import { detached } from "../../base/values.ts";
import { type ReferenceKeeper, referenceKeeper } from "./references.ts";

export interface XmlElement {
  readonly name: string;
  /** From `xsi:type`. */
  type: string | undefined;
  isNil: boolean;
  /** Its document has the namespaces that .NET's serializers declare. */
  readonly isDotnet: boolean;
  attributes: [name: string, value: string][];
  children: XmlElement[];
  text: string;
  /** For a `z:Ref` that cannot be followed. */
  failure?: Failure;
}

export interface ElementMaker {
  open(name: string, attributes: Readonly<Record<string, string>>): XmlElement;
  /** `isWhole` says that it has all its text and children, so that a later one can refer to it. */
  close(element: XmlElement, isWhole: boolean): void;
  forgetOld: ReferenceKeeper["forgetOld"];
}

const INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";
const SERIALIZATION = "http://schemas.microsoft.com/2003/10/Serialization/";
const DOTNET =
  /^http:\/\/(?:schemas\.datacontract\.org\/|schemas\.microsoft\.com\/2003\/|www\.w3\.org\/2001\/XMLSchema$)/;

const ELEMENT_BYTES = 200;

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** .NET writes a character that a name cannot have by its code: `Unit_x0020_Price`. */
export function unescapedName(name: string): string {
  if (!name.includes("_x")) return name;
  return name.replace(/_x([\da-f]{4}|00(?:0[\da-f]|10)[\da-f]{4})_/gi, (_, code) =>
    String.fromCodePoint(Number.parseInt(code, 16)),
  );
}

/** For one document. An attribute such as `xml:lang` keeps its prefix. */
export function elementMaker(): ElementMaker {
  const namespaces = new Set(["xsi"]);
  const references = referenceKeeper();
  let isDotnet = false;

  return {
    open(name, given) {
      const all = Object.entries(given);
      countBytes(ELEMENT_BYTES * (1 + all.length));
      for (const [key, value] of all) {
        if (!/^xmlns(?::|$)/.test(key)) continue;
        isDotnet ||= DOTNET.test(value);
        if ((value === INSTANCE || value === SERIALIZATION) && namespaces.size < limits.definitions)
          namespaces.add(localName(key));
      }
      const attributes: XmlElement["attributes"] = [];
      const marks = new Map<string, string>();
      for (const [key, value] of all) {
        if (key.includes(":") && namespaces.has(key.split(":", 1)[0]!)) marks.set(localName(key), value);
        else if (!/^xmlns(?::|$)/.test(key)) attributes.push([key.startsWith("xml:") ? key : localName(key), value]);
      }
      const type = marks.get("type");
      const element: XmlElement = {
        // Both may name a type, and so end up in a cache.
        name: detached(localName(name)),
        type: type && detached(localName(type)),
        isNil: /^(?:true|1)$/.test(marks.get("nil") ?? marks.get("null") ?? ""),
        isDotnet,
        attributes,
        children: [],
        text: "",
      };
      references.open(marks.get("Id"), marks.get("Ref"));
      return element;
    },
    close: references.close,
    forgetOld: references.forgetOld,
  };
}
