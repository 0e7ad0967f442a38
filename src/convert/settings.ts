import type { Options, Settings } from "../base/options.ts";

/** The settings inside a field or a wrapper, whose own options win. */
export function within(outer: Settings, inner: Options): Settings {
  // Most fields have none, and can share what is outside them.
  return normalized(Object.keys(inner).length === 0 ? outer : { ...outer, ...inner });
}

/** The settings for a value that is already typed, such as a default: no spelling of text applies to it. */
export function asTyped(settings: Settings): Settings {
  return normalized({ ...settings, typed: true });
}

/** Drops what `strict` and `typed` override. It runs again inside every field, so a field cannot bring it back. */
export function normalized(settings: Settings): Settings {
  if (!settings.strict && !settings.typed) return settings;
  const { culture, format, decimalMark, booleans, separator, ...unspelled } = settings;
  const { strict, nulls, moreNulls, ...typed } = unspelled;
  return settings.typed ? typed : unspelled;
}
