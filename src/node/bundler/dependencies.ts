import path from "node:path";
import { signatureOf } from "../../common/disk/signature.js";
import type { Signatures } from "./cache.js";
import { OWN_FILES } from "./installation.js";
import { isLibrary, readSource } from "./source-file.js";

/** Notes each file that bundling looks at, before it is read, so that an edit meanwhile is not cached over. */
export class Dependencies {
  readonly signatures: Signatures = {};
  /** The files that went into the bundle. */
  readonly modules = new Set<string>();
  readonly warnings = new Set<string>();

  constructor() {
    for (const file of OWN_FILES) this.note(file);
  }

  /** Notes a file, or with a slash at its end the names in a folder, and tells whether it exists. */
  note(file: string): boolean {
    return (this.signatures[file] ??= signatureOf(file)) !== "absent";
  }

  /** Notes what another result was made from. */
  adopt(signatures: Signatures): void {
    for (const [file, signature] of Object.entries(signatures)) this.signatures[file] ??= signature;
  }

  read(file: string): string {
    this.note(file);
    return readSource(file, (warning) => void (isLibrary(file) || this.warnings.add(warning)));
  }

  /** The nearest file at the path `name` from a folder or one above it. */
  findUp(folder: string, name: string): string | undefined {
    const file = path.join(folder, name);
    if (this.note(file)) return file;
    const parent = path.dirname(folder);
    return parent === folder ? undefined : this.findUp(parent, name);
  }
}
