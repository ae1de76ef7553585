import { statSync } from "node:fs";

/**
 * Text that changes whenever a file does. Unlike the modification time, the change time is never carried over by a
 * copy or set back by a tool.
 */
export function signatureOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ctimeMs}:${stats.mtimeMs}:${stats.size}:${stats.ino}` : "absent";
  } catch {
    return "absent";
  }
}
