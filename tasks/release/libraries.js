// Builds the libraries of the prebuilt addons into the cache, each once for its recipe.
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cacheFolder } from "../../bin/install/locate.cjs";
import { withLock } from "../../bin/setup/lock.js";
import { fetchSources, pinsOf, unpackSource } from "../../bin/setup/pinned-sources.js";
import { run, say, SetupError } from "../../bin/setup/shell.js";
import { recipesFor } from "./recipes.js";
import { asDefinitions, cmakeSettings, compilerOf, TARGETS } from "./targets.js";

/** @import { Recipe } from "./recipes.js" */
/** @import { Target } from "./targets.js" */

/**
 * @typedef {object} Library
 * @property {string} name
 * @property {Target} target
 * @property {Recipe} recipe
 * @property {Library[]} needs
 * @property {string} folder Its place in the cache, named by all that goes into it.
 */

const COMMON_SETTINGS = {
  CMAKE_C_FLAGS_RELEASE: "-O2 -DNDEBUG",
  CMAKE_CXX_FLAGS_RELEASE: "-O2 -DNDEBUG",
  CMAKE_POSITION_INDEPENDENT_CODE: "ON",
  CMAKE_INSTALL_PREFIX: "/usr",
  CMAKE_SKIP_RPATH: "ON",
};

/** @param {string} targetName */
export function librariesOf(targetName) {
  const target = TARGETS[targetName];
  /** @type {Library[]} */
  const libraries = [];
  for (const [name, recipe] of Object.entries(recipesFor(target.system))) {
    const needs = libraries.filter((library) => recipe.needs?.includes(library.name));
    const inputs = [...pinsOf(name).map(({ sha256 }) => sha256), recipe, COMMON_SETTINGS, cmakeSettings(target)];
    const text = JSON.stringify([...inputs, needs.map(({ folder }) => path.basename(folder))], (_, value) =>
      value instanceof RegExp ? String(value) : value,
    );
    const key = createHash("sha256").update(text).digest("hex").slice(0, 12);
    const folder = path.join(cacheFolder(), "libraries", targetName, `${name}-${key}`);
    libraries.push({ name, target, recipe, needs, folder });
  }
  return libraries;
}

/**
 * The commands that build a library, when run in the folder of its source.
 * @param {Library} library
 * @param {string} source
 * @returns {string[][]}
 */
function commandsFor({ target, recipe: { cmake, meson, cFiles }, needs }, source) {
  const gcc = compilerOf(target, "gcc");
  if (cFiles) {
    const includes = needs.map(({ folder }) => `-I${folder}/include`);
    const objects = cFiles.map((file) => `${path.basename(file, ".c")}.o`);
    return [
      [gcc, "-c", "-O2", "-fPIC", "-DNDEBUG", ...includes, ...cFiles],
      [`${target.tools}ar`, "rcs", "out/liball.a", ...objects],
    ];
  }
  if (meson) {
    const machine = `[host_machine]\nsystem='${target.system}'\ncpu_family='x86_64'\ncpu='x86_64'\nendian='little'\n`;
    fs.writeFileSync(`${source}/cross.ini`, `[binaries]\nc='${gcc}'\nar='${target.tools}ar'\n${machine}`);
    const cross = target.system === "windows" ? ["--cross-file=cross.ini"] : [];
    return [
      ["meson", "setup", "out", "--default-library=static", "--buildtype=plain", "-Dc_args=-O1", ...cross, ...meson],
      ["ninja", "-C", "out"],
    ];
  }
  if (!cmake) return [];
  const definitions = asDefinitions({ ...COMMON_SETTINGS, ...cmakeSettings(target), ...cmake.settings }).map((text) =>
    needs.reduce((filled, { name, folder }) => filled.replaceAll(`<${name}>`, folder), text),
  );
  return [
    ["cmake", "-S", cmake.folder ?? ".", "-B", "out", "-G", "Ninja", ...definitions],
    ["ninja", "-C", "out", cmake.target],
  ];
}

/**
 * Unpacks and edits the source, unless a build that was cut short has done so.
 * @param {Library} library
 * @param {string} source
 */
async function prepareSource({ name, recipe }, source) {
  if (fs.existsSync(path.join(source, "out"))) return;
  await unpackSource(name, source);
  for (const [file, text, replacement] of recipe.edits ?? []) {
    const before = fs.readFileSync(path.join(source, file), "utf8");
    const after = before.replaceAll(text, () => replacement);
    if (after === before) throw new SetupError(`${name}'s ${file} has no "${text}" to replace`);
    fs.writeFileSync(path.join(source, file), after);
  }
  fs.mkdirSync(path.join(source, "out"));
}

/**
 * The library's folder appears whole or not at all.
 * @param {Library} library
 */
async function build(library) {
  const { name, target, recipe, folder } = library;
  say(`building ${name} for ${target.system}`);
  const source = `${folder}.work`;
  await prepareSource(library, source);
  const log = path.join(source, "build.log");
  const output = fs.openSync(log, "w");
  try {
    for (const command of commandsFor(library, source)) {
      if ((await run(command, { cwd: source, stdio: ["ignore", output, output] })) === 0) continue;
      throw new SetupError(`${fs.readFileSync(log, "utf8").slice(-3000)}\n${name} did not build. See ${log}`);
    }
  } finally {
    fs.closeSync(output);
  }
  const kept = path.join(source, "kept");
  for (const [to, from] of Object.entries(recipe.files)) {
    const file = fs.realpathSync(path.join(source, from));
    fs.cpSync(file, path.join(kept, to), { recursive: true });
  }
  const notices = recipe.notices.map((file) => fs.readFileSync(path.join(source, file), "utf8").trimEnd());
  fs.writeFileSync(path.join(kept, "notice.txt"), notices.join("\n\n"));
  fs.renameSync(kept, folder);
  fs.rmSync(source, { recursive: true });
}

/**
 * Builds those that the cache lacks. Several are built at once, as configuring one keeps only one core busy.
 * @param {Library[]} libraries Each after those that it needs.
 */
export async function buildLibraries(libraries) {
  const queue = libraries.filter(({ folder }) => !fs.existsSync(folder));
  if (queue.length === 0) return;
  await fetchSources([...new Set(queue.map(({ name }) => name))]);
  /** @type {Map<Library, Promise<void>>} */
  const started = new Map();
  /** @param {Library} library */
  async function ensure(library) {
    await Promise.all(library.needs.map((need) => started.get(need)));
    await withLock(library.folder, async () => (fs.existsSync(library.folder) ? undefined : build(library)));
  }
  async function work() {
    for (let library = queue.shift(); library; library = queue.shift()) {
      started.set(library, ensure(library));
      await started.get(library)?.catch(() => {});
    }
  }
  await Promise.all(Array.from({ length: Math.min(os.availableParallelism() + 1, 4) }, work));
  await Promise.all(started.values());
}
