import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { root } from "../../bin/setup/stamps.js";

/** Packs dist/, the types and prebuilt/ as they are, and returns the tarball's path. */
export function writeTarball() {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  // Only a release lists prebuilt/, so that `npm pack` in a checkout never ships a stale one.
  manifest.files.push("prebuilt");
  delete manifest.scripts;

  const stage = path.join(root, "build/package");
  fs.rmSync(stage, { recursive: true, force: true });
  for (const pattern of [...manifest.files, "README.md"]) {
    const [name] = pattern.split("/*");
    fs.cpSync(path.join(root, name), path.join(stage, name), { recursive: true });
  }
  fs.writeFileSync(path.join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);

  const out = path.join(root, "out");
  fs.mkdirSync(out, { recursive: true });
  execFileSync("npm", ["pack", "--silent", "--pack-destination", out], { cwd: stage, stdio: ["ignore", "ignore", 2] });
  fs.rmSync(stage, { recursive: true });
  return path.join(out, `${manifest.name}-${manifest.version}.tgz`);
}
