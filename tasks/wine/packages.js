import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { unpackNpmPackage } from "../../bin/install/npm-package.cjs";
import { root } from "../../bin/setup/stamps.js";
import { cachedTool } from "../downloads.js";

/** A node_modules with the packages of the lockfile that npm installs only on Windows: Skia, esbuild, rollup and so on. */
export async function windowsPackages() {
  /** @type {Record<string, {version: string, integrity: string}>} */
  const locked = JSON.parse(fs.readFileSync(path.join(root, "package-lock.json"), "utf8")).packages;
  const wanted = Object.entries(locked).filter(([place]) => /win32-x64(-msvc)?$/.test(place));
  const key = createHash("sha256").update(JSON.stringify(wanted)).digest("hex").slice(0, 12);
  const folder = await cachedTool(`windows-packages-${key}`, async (folder) => {
    for (const [place, { version, integrity }] of wanted) {
      const name = place.replace(/.*node_modules\//, "");
      unpackNpmPackage({ spec: `${name}@${version}`, integrity }, path.join(folder, "node_modules", name));
    }
  });
  return path.join(folder, "node_modules");
}
