import { readdirSync, statSync } from "node:fs";
import { sep } from "node:path";

/**
 * Text that changes whenever a file does. Unlike the modification time, the change time is never carried over by a
 * copy or set back by a tool. A path that ends in a separator stands for the names in that folder.
 */
export function signatureOf(file: string): string {
  try {
    if (file.endsWith(sep)) return `/${readdirSync(file).sort().join("/")}`;
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ctimeMs}:${stats.mtimeMs}:${stats.size}:${stats.ino}` : "absent";
  } catch {
    return "absent";
  }
}
