// The data contract serializer writes a shared value once, with `z:Id`, and after that only its `z:Ref`.

import { type Failure, fail, failWith } from "../../base/issues.ts";
import { limits, pastLimit } from "../../base/limits.ts";
import type { XmlElement } from "./element.ts";

export interface ReferenceKeeper {
  open(id: string | undefined, ref: string | undefined): void;
  /** Gives an element that refers to another that one's content. */
  close(element: XmlElement, isWhole: boolean): void;
  /** Keeps memory flat in a document of any length. */
  forgetOld(): void;
}

interface Opened {
  readonly id: string | undefined;
  readonly ref: string | undefined;
  readonly sizeBefore: number;
}

export function referenceKeeper(): ReferenceKeeper {
  const opened: Opened[] = [];
  const targets = new Map<string, { readonly element: XmlElement; readonly size: number }>();
  let [size, sizeAdded, sizeKept] = [0, 0, 0];

  function follow(element: XmlElement, ref: string): Failure | undefined {
    if (opened.some(({ id }) => id === ref))
      return fail("shape", ref, "refers to an element that contains it; leave this field out");
    const target = targets.get(ref);
    if (!target) return fail("missing", ref, "is the z:Id of no recent element");
    if (sizeAdded + target.size > limits.madeValues + size - sizeAdded)
      return failWith("limit", ref, `what z:Ref repeats ${pastLimit("madeValues")}`);
    size += target.size;
    sizeAdded += target.size;
    const { type, isNil, attributes, children, text } = target.element;
    Object.assign(element, { type: element.type ?? type, isNil, attributes, children, text });
    return undefined;
  }

  return {
    open: (id, ref) => void opened.push({ id, ref, sizeBefore: size++ }),
    close(element, isWhole) {
      const { id, ref, sizeBefore } = opened.pop()!;
      size += element.text.length >> 4;
      if (ref !== undefined) element.failure = follow(element, ref);
      if (id === undefined || !isWhole) return;
      targets.set(id, { element, size: size - sizeBefore });
      sizeKept += size - sizeBefore;
    },
    forgetOld() {
      for (const [oldest, target] of targets) {
        if (sizeKept <= limits.referredValues) break;
        targets.delete(oldest);
        sizeKept -= target.size;
      }
    },
  };
}
