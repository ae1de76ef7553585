// Builds a target's self-contained addon into prebuilt/<target>.
import fs from "node:fs";
import path from "node:path";
import { ensureAngle } from "../../bin/install/angle.cjs";
import { prebuiltFolder } from "../../bin/install/locate.cjs";
import { pinsOf } from "../../bin/setup/pinned-sources.js";
import { hasCommand, mustRun, say } from "../../bin/setup/shell.js";
import { root } from "../../bin/setup/stamps.js";
import { buildLibraries, librariesOf } from "./libraries.js";
import { checkPortability } from "./portability.js";
import { asDefinitions, cmakeSettings, TARGETS } from "./targets.js";

/** @import { Library } from "./libraries.js" */

export const NODE_API_HEADERS = ["node-api-headers/include", "node-addon-api"].map((folder) =>
  path.join(root, "node_modules", folder),
);

const NOTICES_PREFACE = `The libraries in this folder, and their licences

OpenAL Soft, libsndfile and mpg123 are under the GNU LGPL. OpenAL Soft is a shared library here, and so is libsndfile,
which holds mpg123: you may replace either file with your own build. Each source below is the tarball of that name in
Debian's archive. GamePlayer's tasks/release/recipes.js has every setting and edit with which it was built.
ANGLE, on which webgl.node runs, has its notices in ANGLE-NOTICES.txt.

This software is based in part on the work of the Independent JPEG Group.`;

/** @param {string} text */
const heading = (text) => `${"=".repeat(80)}\n${text}\n${"=".repeat(80)}`;

/**
 * @param {string} targetName
 * @param {Library[]} libraries
 */
function noticesOf(targetName, libraries) {
  const sections = libraries.map(({ name, folder }) => {
    const sources = pinsOf(name).map(({ file, sha256 }) => `${file}\nSHA-256 ${sha256}`);
    return [`${name}, from ${sources.join("\nwith the patches of ")}`, path.join(folder, "notice.txt")];
  });
  sections.push(["node-addon-api", path.join(root, "node_modules/node-addon-api/LICENSE.md")]);
  if (TARGETS[targetName].system === "windows") {
    sections.push(["The mingw-w64 runtime and winpthreads", "/usr/share/doc/mingw-w64-common/copyright"]);
  }
  const texts = sections.map(([title, file]) => `${heading(title)}\n\n${fs.readFileSync(file, "utf8")}`);
  return `${[NOTICES_PREFACE, ...texts].join("\n\n")}\n`;
}

/**
 * Compiles and links what changed of the two addons, and returns their files.
 * @param {string} targetName
 * @param {Library[]} libraries
 */
async function compile(targetName, libraries) {
  say(`building the addon for ${targetName}`);
  const out = path.join(root, "build", targetName);
  const settings = asDefinitions({
    ...cmakeSettings(TARGETS[targetName]),
    CMAKE_CXX_COMPILER_LAUNCHER: hasCommand("ccache") ? "ccache" : "",
    CMAKE_JS_INC: NODE_API_HEADERS.join(";"),
    GAMEPLAYER_LIBRARIES: libraries.map(({ folder }) => folder).join(";"),
    GAMEPLAYER_WERROR: process.env.GAMEPLAYER_WERROR || "OFF",
  });
  const configure = ["cmake", "-S", root, "-B", out, "-G", "Ninja", "--no-warn-unused-cli", "--log-level=WARNING"];
  await mustRun([...configure, ...settings], `CMake could not configure the addon for ${targetName}`);
  await mustRun(["ninja", "-C", out], `the addon did not compile for ${targetName}`);
  return ["gameplayer.node", "webgl.node"].map((name) => path.join(out, name));
}

/** @param {string} targetName */
export async function buildPrebuilt(targetName) {
  const target = TARGETS[targetName];
  const libraries = librariesOf(targetName);
  await buildLibraries(libraries);
  const runtime = libraries
    .map(({ folder }) => path.join(folder, "runtime"))
    .flatMap((folder) => (fs.existsSync(folder) ? fs.readdirSync(folder).map((file) => path.join(folder, file)) : []));
  const binaries = [...(await compile(targetName, libraries)), ...runtime];

  const folder = prebuiltFolder(targetName);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (const binary of binaries) {
    const file = path.join(folder, path.basename(binary));
    await mustRun([`${target.tools}strip`, "--strip-unneeded", "-o", file, binary], `cannot strip ${binary}`);
    checkPortability(target, file);
  }
  // As they come: one is signed, and they link to the graphics libraries that only WebGL needs.
  fs.cpSync(ensureAngle(targetName), folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "NOTICES.txt"), noticesOf(targetName, libraries));
}
