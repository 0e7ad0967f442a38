// `jsonForm: "dotnet"`: the values that .NET writes in another form are given that form before a batch is written.

import { JsonNumber } from "../../base/values.ts";
import { dotnetLeaf } from "../../convert/dotnet/json-form.ts";
import { isByteArray, underlying } from "../../types/type.ts";
import { type Batch, type Vector, valueAt } from "../batch.ts";
import { type ByteBuffer, putText } from "../byte-buffer.ts";
import { BOXED_VALUE, NULL_VALUE, PLAIN_VALUE, TEXT_VALUE } from "../codes.ts";

type Rewrite = (text: ByteBuffer, index: number) => void;

export function dotnetRewriter(rows: Vector): (batch: Batch) => void {
  const rewrite = rewriterOf(rows);
  return ({ text, cleaned }) => {
    if (rewrite) for (const index of cleaned) rewrite(text, index);
  };
}

/** Undefined where nothing differs but quotes around numbers. The writer gives a boxed value its form itself. */
function rewriterOf(vector: Vector, isKey = false): Rewrite | undefined {
  const type = underlying(vector.type);
  const rewrite =
    (type.kind === "enum" && !isKey) || type.name === "duration" || isByteArray(type)
      ? leafRewriter(vector)
      : partsRewriter(vector);
  return (
    rewrite &&
    ((text, index) => {
      if (vector.states[index] !== NULL_VALUE && vector.states[index] !== BOXED_VALUE) rewrite(text, index);
    })
  );
}

function leafRewriter(vector: Vector): Rewrite {
  const type = underlying(vector.type);
  return (text, index) => {
    const value = valueAt(text, vector, index);
    if (vector.form === "list") {
      vector.states[index] = BOXED_VALUE;
      vector.boxed.set(index, value);
      return;
    }
    const written = dotnetLeaf(type, value);
    vector.states[index] = written instanceof JsonNumber ? PLAIN_VALUE : TEXT_VALUE;
    vector.starts[index] = text.length;
    putText(text, written instanceof JsonNumber ? written.text : (written as string));
    vector.ends[index] = text.length;
  };
}

function partsRewriter(vector: Vector): Rewrite | undefined {
  const { form, children } = vector;
  const parts = children.flatMap((child, place) => rewriterOf(child, form === "dictionary" && place === 0) ?? []);
  if (parts.length === 0) return undefined;
  return (text, index) => {
    const [start, end] = form === "record" ? [index, index + 1] : [vector.starts[index]!, vector.ends[index]!];
    for (const rewrite of parts) for (let item = start; item < end; item++) rewrite(text, item);
  };
}
