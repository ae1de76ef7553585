import { spawnSync } from "node:child_process";
import type { Warn } from "./files.js";

/**
 * What stays the player's own. The GL driver is built against their C++ runtime and zlib, and would not load beside
 * older ones; ALSA finds its plugins and settings by paths that differ between systems.
 */
const SYSTEM = [
  /^(ld-linux.*|lib(c|m|mvec|dl|rt|pthread|resolv|util|anl|stdc\+\+|gcc_s|z|asound))\.so/,
  /^lib(GL|EGL|OpenGL|X|xcb|wayland-|drm|gbm)/,
];

/** What native/ opens by name, and the feature that is lost without it. Any one name of an entry will do. */
const OPENED = [
  { names: ["libembree3.so.3", "libembree4.so.4"], feature: "rays" },
  { names: ["libopenal.so.1"], feature: "sound" },
  { names: ["libsndfile.so.1"], feature: "sound" },
  // Embree's thread library opens this, and does without it.
  { names: ["libtbbmalloc.so.2"] },
];

/** Has the dynamic loader list what it loads, as pairs of a name and a path. */
function trace(command: string, args: string[], env: Record<string, string> = {}): [string, string][] {
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    encoding: "utf8",
    env: { ...process.env, LD_PRELOAD: "", LC_ALL: "C", ...env },
  });
  if (status !== 0) throw new Error(`cannot list shared libraries with ${command}: ${error?.message ?? stderr.trim()}`);
  return [...stdout.matchAll(/^\s*(\S+) => (.+?)(?: \(0x[\da-f]+\))?$/gm)].map(([, name, file]) => [name, file]);
}

/** The path, by name, of each library to ship: all that the addon links, or opens and `isWanted`, but for the system's. */
export function findLibraries(addon: string, isWanted: (name: string) => boolean, warn: Warn): Map<string, string> {
  const opened = OPENED.filter(({ names }) => names.every(isWanted));
  const preload = opened.flatMap(({ names }) => names).join(" ");
  const found = new Map([
    ...trace("true", [], { LD_TRACE_LOADED_OBJECTS: "1", LD_PRELOAD: preload }),
    ...trace("ldd", [addon]),
  ]);
  for (const [name, file] of found) {
    if (SYSTEM.some((pattern) => pattern.test(name))) found.delete(name);
    else if (file === "not found") throw new Error(`cannot pack the library ${name}: it is not installed`);
  }
  for (const { names, feature } of opened) {
    if (feature && !names.some((name) => found.has(name))) {
      warn(`${names.join(" or ")} is not installed, so the packed game has no ${feature} unless the player has it`);
    }
  }
  return found;
}
