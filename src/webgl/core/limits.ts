// docs/limits.md states these.

export const MOST_CONTEXTS = 16;
export const MOST_DRAWING_BUFFER_PIXELS = 5760 * 5760;
/** Of one buffer, one renderbuffer, or one image of a texture. */
export const MOST_BYTES = 2 ** 30;
export const MOST_SHADER_LETTERS = 2 ** 24;
/** Of a list of numbers or names that is no typed array. */
export const MOST_LIST_ITEMS = 2 ** 24;
export const MOST_WARNINGS = 32;
export const MOST_INT = 2 ** 31 - 1;
