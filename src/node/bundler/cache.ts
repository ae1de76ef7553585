import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { replaceFile } from "../../common/disk/replace-file.js";
import { signatureOf } from "../../common/disk/signature.js";
import { DIST } from "./installation.js";
import type { PreparedScript } from "./prepared-script.js";

/** The state of each file that a bundle depends on, including those whose absence decided an import. */
export type Signatures = Record<string, string>;

interface CacheEntry {
  dist: string;
  signatures: Signatures;
  prepared: PreparedScript;
}

const KEEP_MS = 30 * 24 * 60 * 60 * 1000;

function cacheFolder(): string {
  const { GAMEPLAYER_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  const base = GAMEPLAYER_CACHE_DIR || path.join(XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "gameplayer");
  return path.join(base, "bundles");
}

/** FNV-1a, which spares each start the loading of node:crypto. A collision costs only a miss. */
function cacheFile(entry: string): string {
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(`${DIST}\n${entry}`)) hash = Math.imul(hash ^ byte, 0x01000193);
  return path.join(cacheFolder(), `${(hash >>> 0).toString(16)}.json`);
}

/** The cached bundle of an entry, if nothing that it depends on has changed. */
export function readCached(entry: string): Omit<CacheEntry, "dist"> | undefined {
  try {
    const { dist, signatures, prepared } = JSON.parse(fs.readFileSync(cacheFile(entry), "utf8")) as CacheEntry;
    if (dist !== DIST || prepared.file !== entry) return undefined;
    const isFresh = Object.entries(signatures).every(([file, known]) => signatureOf(file) === known);
    return isFresh ? { prepared, signatures } : undefined;
  } catch {
    return undefined;
  }
}

function dropOldEntries(): void {
  for (const name of fs.readdirSync(cacheFolder())) {
    const file = path.join(cacheFolder(), name);
    if (Date.now() - fs.statSync(file).mtimeMs > KEEP_MS) fs.rmSync(file);
  }
}

export function writeCached(prepared: PreparedScript, signatures: Signatures): void {
  try {
    fs.mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    replaceFile(cacheFile(prepared.file), JSON.stringify({ dist: DIST, signatures, prepared } satisfies CacheEntry));
    dropOldEntries();
  } catch {
    // A full or read-only disk only makes the next start slower.
  }
}
