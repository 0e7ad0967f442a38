// A field with `omit` is cleaned like any other, since rules read it. Writers are given a view that lacks it.

import type { Vector } from "../batch.ts";
import type { ColumnPlan } from "../plan/column-plan.ts";

/** The view reads through to the original, whose arrays are replaced as they grow. */
export function shown<Column extends ColumnPlan | Vector>(column: Column): Column {
  const all = column.children as readonly Column[];
  const children = all.filter((child) => !child.isOmitted).map(shown);
  if (children.length === all.length && children.every((child, place) => child === all[place])) return column;
  const names = column.names.filter((_, place) => !all[place]!.isOmitted);
  return Object.assign(Object.create(column), { children, names });
}
