// With `nested`, what a column's records and lists hold. Each path inside them has a profile, as a column has.

import { entriesOf, isObject } from "../../base/values.ts";
import type { Classifier } from "../../infer/classify.ts";
import { newProfile, observe, type Profile } from "../../infer/profile.ts";

/** Plain JSON. The records and lists themselves are in the profile of whatever holds them. */
export interface Contents {
  records: number;
  lists: number;
  /** The records' fields. Undefined once they are too many or too deep to be a type's. */
  fields: Part[] | undefined;
  items?: Part;
}

export interface Part {
  readonly name: string;
  readonly profile: Profile;
  /** How many values have been seen there, null or not. */
  count: number;
  contents?: Contents;
}

/** An object with more keys than this, in all its rows, is a dictionary of some kind. */
const MOST_FIELDS = 200;
const MOST_DEPTH = 8;

export function newContents(): Contents {
  return { records: 0, lists: 0, fields: [] };
}

export function observeContents(
  contents: Contents,
  value: unknown,
  classify: Classifier,
  line: number,
  depth = 1,
): void {
  const observePart = (part: Part, inner: unknown): void => {
    part.count++;
    observe(part.profile, classify(inner), inner, line);
    if (!Array.isArray(inner) && !isObject(inner)) return;
    part.contents ??= newContents();
    observeContents(part.contents, inner, classify, line, depth + 1);
  };
  const newPart = (name: string): Part => ({ name, profile: newProfile(), count: 0 });

  if (depth > MOST_DEPTH) contents.fields = undefined;
  else if (Array.isArray(value)) {
    contents.lists++;
    contents.items ??= newPart("");
    for (const item of value) observePart(contents.items, item);
  } else if (isObject(value)) {
    contents.records++;
    for (const [name, inner] of entriesOf(value)) {
      const { fields } = contents;
      if (!fields) return;
      observePart(fields.find((field) => field.name === name) ?? fields[fields.push(newPart(name)) - 1]!, inner);
      if (fields.length > MOST_FIELDS) contents.fields = undefined;
    }
  }
}

/** Changes `total`, if there is one. */
export function addContents(
  total: Contents | null | undefined,
  later: Contents,
  addProfile: (total: Profile, later: Profile) => void,
): Contents {
  if (!total) return later;
  const addPart = (part: Part | undefined, more: Part): Part => {
    if (!part) return more;
    part.count += more.count;
    addProfile(part.profile, more.profile);
    if (more.contents) part.contents = addContents(part.contents, more.contents, addProfile);
    return part;
  };
  total.records += later.records;
  total.lists += later.lists;
  if (later.items) total.items = addPart(total.items, later.items);
  const fields = new Map(total.fields?.map((field) => [field.name, field]));
  for (const field of later.fields ?? []) fields.set(field.name, addPart(fields.get(field.name), field));
  total.fields = total.fields && later.fields && fields.size <= MOST_FIELDS ? [...fields.values()] : undefined;
  return total;
}
