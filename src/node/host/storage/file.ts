import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { rename } from "../../../common/platform/rename.js";

// Loaded on first use, to keep it out of every start.
const randomUUID = () => process.getBuiltinModule("node:crypto").randomUUID();

const FORMAT = "gameplayer-storage";
const VERSION = 1;

function parse(text: string): { format?: unknown; version?: unknown; values?: unknown } {
  try {
    return (JSON.parse(text) as object | null) ?? {};
  } catch {
    return {};
  }
}

/** Each value as JSON text. Throws if the file cannot be read, or is of a newer version. */
export function readStorageFile(path: string): Map<string, string> | "damaged" {
  let text;
  try {
    text = readFileSync(path, "utf8");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return new Map();
    throw error;
  }
  const { format, version, values } = parse(text);
  if (format === FORMAT && typeof version === "number" && version > VERSION) {
    throw new Error(`it is of version ${version}, and this GamePlayer reads up to ${VERSION}; update it`);
  }
  const hasValues = typeof values === "object" && values !== null && !Array.isArray(values);
  if (format !== FORMAT || version !== VERSION || !hasValues) return "damaged";
  return new Map(Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]));
}

/** Moves a damaged file out of the way, and returns its new path. */
export function setAside(path: string): string {
  const kept = `${path}.damaged-${randomUUID().slice(0, 8)}`;
  rename(path, kept);
  return kept;
}

/** A crash or a power cut leaves either the old file or the new one. */
export function writeStorageFile(path: string, values: ReadonlyMap<string, string>): void {
  const lines = [...values].map(([key, json]) => `\n${JSON.stringify(key)}:${json}`);
  const draft = `${path}.${randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  const file = openSync(draft, "wx", 0o600);
  try {
    try {
      writeFileSync(file, `{"format":"${FORMAT}","version":${VERSION},"values":{${lines.join(",")}\n}}\n`);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    rename(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
