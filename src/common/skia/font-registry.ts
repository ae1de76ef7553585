import { Buffer } from "node:buffer";
import type * as Crypto from "node:crypto";
import type { FontKey } from "@napi-rs/canvas";
import { skia } from "./skia.js";

interface Registration {
  key: FontKey;
  /** Skia may read these for as long as the font is registered. */
  bytes: Buffer;
  holders: number;
}

const REGISTRATIONS = Symbol.for("gameplayer.fonts");

/**
 * Skia's fonts belong to the process, and it takes equal bytes for one font whatever their names. So scripts count
 * their holds in one table, which is kept on Skia's module.
 */
function registrations(): Map<string, Registration> {
  const shared = skia() as { [REGISTRATIONS]?: Map<string, Registration> };
  return (shared[REGISTRATIONS] ??= new Map());
}

/** Registers a copy of a font. Returns its family name, or undefined if Skia cannot read it. */
export function holdFont(file: Uint8Array): string | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createHash } = require("node:crypto") as typeof Crypto;
  const family = `gameplayer-${createHash("sha256").update(file).digest("hex").slice(0, 16)}`;
  const known = registrations().get(family);
  if (known) {
    known.holders++;
    return family;
  }
  const bytes = Buffer.from(file);
  const key = skia().GlobalFonts.register(bytes, family);
  if (!key) return undefined;
  registrations().set(family, { key, bytes, holders: 1 });
  return family;
}

export function releaseFont(family: string): void {
  const registration = registrations().get(family);
  if (!registration || --registration.holders > 0) return;
  skia().GlobalFonts.remove(registration.key);
  registrations().delete(family);
}
