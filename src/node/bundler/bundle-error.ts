import path from "node:path";
import { isWithin } from "../../common/platform/paths.js";

/** A fault in a game's source files. Its message is all that the user needs; its stack is of no use to them. */
export class BundleError extends Error {
  override name = "BundleError";
}

/** `file:line:column`, the file relative to the working folder if it lies inside. Lines and columns count from 1. */
export function describePlace(file: string, line?: number, column?: number): string {
  const relative = path.relative(process.cwd(), file);
  const shown = relative === "" || !isWithin(process.cwd(), file) ? path.normalize(file) : relative;
  return [shown, line, column].filter((part) => part !== undefined).join(":");
}

/** The cause of a failed read or write, in words. */
export function describeFileError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return "no such file";
  if (code === "EISDIR") return "it is a folder";
  return message;
}
