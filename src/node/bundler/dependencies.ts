import path from "node:path";
import { signatureOf } from "../../common/disk/signature.js";
import type { Signatures } from "./cache.js";

/** Notes each file that bundling looks at, before it is read, so that an edit meanwhile is not cached over. */
export class Dependencies {
  readonly signatures: Signatures = {};
  /** The files that went into the bundle. */
  readonly modules: string[] = [];

  /** Notes a file, and tells whether it exists. */
  note(file: string): boolean {
    return (this.signatures[file] ??= signatureOf(file)) !== "absent";
  }

  /** The nearest file at the path `name` from a folder or one above it. */
  findUp(folder: string, name: string): string | undefined {
    const file = path.join(folder, name);
    if (this.note(file)) return file;
    const parent = path.dirname(folder);
    return parent === folder ? undefined : this.findUp(parent, name);
  }
}
