// The numbers that TypeScript and the kernels share.

/** The kinds of cell. The first two are also the places of the one cell of each: no cell at all, and a missing one. */
export const NO_CELL = 0;
export const ABSENT_CELL = 1;
/** Text that JSON can hold as it stands, and text with a quote, a backslash or a control character in it. */
export const TEXT_CELL = 2;
export const SPECIAL_CELL = 3;
/** These five are JSON, whether or not the file is. */
export const NULL_CELL = 4;
export const NUMBER_CELL = 5;
export const BOOLEAN_CELL = 6;
export const OBJECT_CELL = 7;
export const ARRAY_CELL = 8;
/** A row of a grid. One cell for each column follows it. */
export const ROW_CELL = 9;
/** A row that is in its batch's `parsed`: as a value, or as the `Failure` that says why it has none. */
export const PARSED_CELL = 10;

/** The states of a value. The first is for a part of a value that is null or at fault, and so has no parts. */
export const NO_VALUE = 0;
export const NULL_VALUE = 1;
/** Its span is JSON as it stands: a number, a boolean, or anything in an `any`. For a list or a record, it is there. */
export const PLAIN_VALUE = 2;
/** Its span is text: that JSON can hold as it stands, or with a quote, a backslash or a control character in it. */
export const TEXT_VALUE = 3;
export const SPECIAL_VALUE = 4;
/** No span or set of fields can hold it, so it is in `boxed`: NaN, half a surrogate pair, a record of another type. */
export const BOXED_VALUE = 5;
/** It is in `failures`. */
export const FAILED_VALUE = 6;

/** The machine forms that a kernel checks. */
export const NO_FORM = 0;
export const TEXT_FORM = 1;
export const NUMBER_FORM = 2;
export const DATE_FORM = 3;
export const DATETIME_FORM = 4;
export const TIMESTAMP_FORM = 5;
export const GUID_FORM = 6;

/** In place of a field: a key that is left out, and one that only the record's converter can judge. */
export const DROPPED_KEY = -2;
export const UNSURE_KEY = -3;

/** How a column's plain values are written as text. */
export const BARE_OUTPUT = 0;
export const QUOTED_OUTPUT = 1;
export const RECORD_OUTPUT = 2;
export const LIST_OUTPUT = 3;
export const DICTIONARY_OUTPUT = 4;

/** Parquet's PLAIN encodings, by what they are made from. */
export const BOOL_ENCODING = 0;
export const INTEGER_ENCODING = 1;
export const FLOAT_ENCODING = 2;
export const DECIMAL_ENCODING = 3;
export const DATE_ENCODING = 4;
export const CLOCK_ENCODING = 5;
export const GUID_ENCODING = 6;
export const BYTES_ENCODING = 7;

/** The orders of Parquet's types. */
export const SIGNED_ORDER = 0;
export const UNSIGNED_ORDER = 1;
export const FLOAT_ORDER = 2;
export const BYTES_ORDER = 3;
export const DECIMAL_ORDER = 4;

/** What a column's dates and times have, as bits. */
export const HAS_NANOS = 1;
export const HAS_DISTANT = 2;
export const HAS_UTC = 4;
export const HAS_LOCAL = 8;
/** One has only its text, so that nothing can be said yet. */
export const HAS_UNREAD = 16;

/** What a worksheet stores. An exact number needs no reading: unless its style makes it a date, it is its own text. */
export const ROW_STORED = 0;
export const EXACT_STORED = 1;
export const NUMBER_STORED = 2;
export const SHARED_STORED = 3;
export const BOOLEAN_STORED = 4;
export const TEXT_STORED = 5;
