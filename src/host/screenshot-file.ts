import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname } from "node:path";
import { getSystemErrorMap } from "node:util";

/** The format that a file's name asks for; PNG unless it says otherwise. */
export function imageFormatOf(path: string): "png" | "jpeg" | "webp" {
  const extension = extname(path).toLowerCase();
  if (extension === ".jpg" || extension === ".jpeg") return "jpeg";
  return extension === ".webp" ? "webp" : "png";
}

function explained(path: string, task: () => void): void {
  try {
    task();
  } catch (cause) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw new Error(`cannot write the screenshot ${path}: ${reason}`, { cause });
  }
}

/** Throws now what saving to `path` would throw at the end of a long run. */
export function checkScreenshotPath(path: string): void {
  explained(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error("it is a folder");
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

/** Replaces the file at `path` in one step, so that a reader or a full disk never leaves half a picture. */
export function writeScreenshot(path: string, bytes: Uint8Array): void {
  explained(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, is written to and never replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, bytes);
    const target = existing ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, bytes);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
