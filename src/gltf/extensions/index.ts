import type { Extension } from "../extension.js";

/** The supported extensions, a module each in this folder. Their hooks run in this order. */
export const extensions: readonly Extension[] = [];
