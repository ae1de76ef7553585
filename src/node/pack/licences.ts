import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { copy, readManifest, writeFile, type Warn } from "./files.js";
import type { NodeRuntime } from "./node-runtime.js";

const COMMON_LICENCES = "/usr/share/common-licenses";

const INTRODUCTION = `This game comes with the software below. The notices of each are in the folder that is named.
The shared libraries in runtime/ are dynamically linked, and you may replace them. Those that are said to be from a
package are unchanged, and their source code is in the distribution's source package of that version.
Draco and Basis Universal, which come with three, are under the Apache License 2.0 (common/Apache-2.0).
libvpx, which comes with ogv, has its notices in runtime/node_modules/ogv/dist.
`;

interface Component {
  title: string;
  folder: string;
  notices: string[];
}

function npmPackage(folder: string): Component {
  const { name = path.basename(folder), version = "", license } = readManifest(folder);
  const names = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|sbom\.)/i.test(file));
  return {
    title: `${name} ${version}${typeof license === "string" ? ` (${license})` : ""}`,
    folder: `npm/${name.replace("/", "-")}-${version}`,
    // Where there is no text, the manifest is what states the licence.
    notices: (names.length > 0 ? names : ["package.json"]).map((file) => path.join(folder, file)),
  };
}

function dpkgQuery(args: string[]): string[] {
  return (spawnSync("dpkg-query", args, { encoding: "utf8" }).stdout ?? "").split("\n");
}

function systemLibraries(files: string[]): Component[] {
  if (files.length === 0) return [];
  // By name alone, as dpkg may know a file under /lib or /usr/lib.
  const names = files.map((file) => path.basename(fs.realpathSync(file)));
  const lines = dpkgQuery(["--search", ...names.map((name) => `*/${name}`)]);
  const owners = names.map((name) => lines.find((line) => line.endsWith(`/${name}`))?.split(/[:,]/)[0]);
  const format = "--showformat=${Package} ${Version}\n";
  const versions = dpkgQuery(["--show", format, ...owners.filter((owner) => owner !== undefined)]);
  return owners.map((owner, index) => ({
    title: `${path.basename(files[index])}, from ${versions.find((line) => line.startsWith(`${owner} `)) ?? "the system"}`,
    folder: `libraries/${owner ?? names[index]}`,
    notices: owner ? [`/usr/share/doc/${owner}/copyright`].filter((file) => fs.existsSync(file)) : [],
  }));
}

/** What a pack holds of others' work. */
export interface Borrowed {
  node: NodeRuntime;
  /** The folders of npm packages. */
  packages: string[];
  /** Shared libraries of this system. */
  libraries: string[];
  /** The file that comes with a prebuilt addon. */
  notices?: string;
  /** ANGLE's notices, if the pack has WebGL. */
  angle?: string[];
}

/** Writes the notices of all that is borrowed, with an index. */
export function writeLicences(
  folder: string,
  { node, packages, libraries, notices, angle }: Borrowed,
  warn: Warn,
): void {
  const addon = { title: "The libraries in the addon and beside it", folder: "libraries" };
  const components = [
    {
      title: `Node.js ${node.version}`,
      folder: "node",
      notices: node.licence ? [node.licence] : [],
    },
    ...[...new Set(packages)].map(npmPackage),
    ...systemLibraries(libraries),
    ...(notices ? [{ ...addon, notices: [notices].filter((file) => fs.existsSync(file)) }] : []),
    ...(angle ? [{ title: "ANGLE, on which WebGL runs", folder: "angle", notices: angle }] : []),
  ];
  // Debian's notices refer to the common licences instead of quoting them.
  const common = new Set<string>();
  for (const component of components) {
    if (component.notices.length === 0) warn(`found no licence notice for ${component.title}; add one before you ship`);
    for (const notice of component.notices) {
      copy(notice, path.join(folder, component.folder, path.basename(notice)));
      if (!fs.statSync(notice).isFile()) continue;
      for (const [, name] of fs.readFileSync(notice, "utf8").matchAll(/common-licenses\/(\w[\w.-]*\w)/g))
        common.add(name);
    }
  }
  for (const name of common) {
    const text = path.join(COMMON_LICENCES, name);
    if (fs.existsSync(text)) copy(text, path.join(folder, "common", name));
  }
  // Not every system has this text, and TypeScript's licence is no more than it.
  copy(createRequire(__filename).resolve("typescript/LICENSE.txt"), path.join(folder, "common/Apache-2.0"));
  const index = components.map((component) => `${component.title}: ${component.folder}\n`).join("");
  writeFile(path.join(folder, "README.txt"), `${INTRODUCTION}\n${index}`);
}
