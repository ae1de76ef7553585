import fs from "node:fs";
import path from "node:path";
import { cacheFolder } from "../../common/platform/folders.js";
import { replaceFile } from "../../common/disk/replace-file.js";
import { signatureOf } from "../../common/disk/signature.js";
import { DIST } from "./installation.js";

/** The state of each file that a result depends on, including those whose absence decided an import. */
export type Signatures = Record<string, string>;

export interface Cached<T> {
  value: T;
  signatures: Signatures;
}

const DAY_MS = 24 * 60 * 60 * 1000;
const KEEP_MS = 30 * DAY_MS;
const KEEP_BYTES = 500e6;

const bundleFolder = (): string => path.join(cacheFolder(), "bundles");

/** FNV-1a, which spares each start the loading of node:crypto. A collision costs only a miss. */
function cacheFile(key: string): string {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(key)) hash = Math.imul(hash ^ byte, 0x01000193);
  return path.join(bundleFolder(), `${(hash >>> 0).toString(16)}.json`);
}

export const isFresh = ({ signatures }: Cached<unknown>): boolean =>
  Object.entries(signatures).every(([file, known]) => signatureOf(file) === known);

/** Drops what has long gone unused, and the least used beyond a size. */
function prune(): void {
  const files = fs.readdirSync(bundleFolder()).map((name) => path.join(bundleFolder(), name));
  const entries = files.map((file) => ({ file, stats: fs.statSync(file) }));
  let bytes = 0;
  for (const { file, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    bytes += stats.size;
    if (bytes > KEEP_BYTES || Date.now() - stats.mtimeMs > KEEP_MS) fs.rmSync(file, { force: true });
  }
}

let hasPruned = false;

/** One kind of result in the user's cache, each kept under a file's name until a file that it depends on changes. */
export class DiskCache<T> {
  constructor(private readonly kind: string) {}

  read(name: string): Cached<T> | undefined {
    const key = this.#keyOf(name);
    const file = cacheFile(key);
    try {
      const entry = JSON.parse(fs.readFileSync(file, "utf8")) as Cached<T> & { key: string };
      if (entry.key !== key || !isFresh(entry)) return undefined;
      // Its time tells when it was last used.
      if (Date.now() - fs.statSync(file).mtimeMs > DAY_MS) fs.utimes(file, new Date(), new Date(), () => {});
      return entry;
    } catch {
      return undefined;
    }
  }

  write(name: string, entry: Cached<T>): void {
    const key = this.#keyOf(name);
    try {
      fs.mkdirSync(bundleFolder(), { recursive: true, mode: 0o700 });
      replaceFile(cacheFile(key), JSON.stringify({ key, ...entry }));
      if (!hasPruned) prune();
      hasPruned = true;
    } catch {
      // A full or read-only disk only makes the next start slower.
    }
  }

  #keyOf(name: string): string {
    return [DIST, this.kind, name].join("\n");
  }
}
