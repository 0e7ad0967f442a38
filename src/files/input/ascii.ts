// The bytes that more than one scanner or copier looks for.
export const SPACE = 0x20;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const POINT = 0x2e;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
