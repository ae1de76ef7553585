import { extname } from "node:path";

const FORMATS = new Map<string, "png" | "jpeg" | "webp">([
  [".png", "png"],
  [".jpg", "jpeg"],
  [".jpeg", "jpeg"],
  [".webp", "webp"],
]);

/** The format that a file's name asks for, if it is one that can be written. */
export const imageFormatOf = (path: string) => FORMATS.get(extname(path).toLowerCase());
