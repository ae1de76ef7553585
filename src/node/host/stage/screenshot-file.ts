import { accessSync, constants, statSync } from "node:fs";
import { dirname } from "node:path";
import { explainingFailure } from "../../../common/disk/errors.js";
import { placeFile } from "../../../common/disk/find-file.js";
import { replaceFile } from "../../../common/disk/replace-file.js";

/** Throws now what saving to `path` would throw at the end of a long run. */
export function checkScreenshotPath(path: string): void {
  explainingFailure(`cannot write the screenshot ${path}`, () => {
    const file = placeFile(process.cwd(), path);
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error("it is a folder");
    accessSync(existing ? file : dirname(file), constants.W_OK);
  });
}

export function writeScreenshot(path: string, bytes: Uint8Array): void {
  explainingFailure(`cannot write the screenshot ${path}`, () => replaceFile(placeFile(process.cwd(), path), bytes));
}
