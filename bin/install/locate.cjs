// Where an installed package's built files are. It is CommonJS so that `gameplayer/host` can load synchronously, and it
// takes Node's modules directly because a test runner may have replaced `require`.
const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

const { whyNoBuild, whyNoPrebuilt } = require("./support.cjs");

const root = path.resolve(__dirname, "../..");

/** A dependency, or an unpacked release, never builds in its own folder, which may be read-only. A checkout does. */
const isDependency =
  root.split(path.sep).includes("node_modules") ||
  (fs.existsSync(`${root}/prebuilt`) && !fs.existsSync(`${root}/tasks`));

const ADDON_SOURCES = ["CMakeLists.txt", "native"];
const SCRIPT_SOURCES = [
  "package.json",
  "rollup.config.js",
  "tsconfig.json",
  "assets",
  "bin",
  "src",
  "templates",
  "tools",
  "types",
];

/** As in src/common/platform/folders.ts, which is not built yet when this is needed. */
function cacheFolder() {
  const { GAMEPLAYER_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (GAMEPLAYER_CACHE_DIR) return path.resolve(GAMEPLAYER_CACHE_DIR);
  const named = XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA);
  if (named) return path.resolve(named, "gameplayer");
  /** @type {Record<string, string>} */
  const places = { win32: "AppData/Local", darwin: "Library/Caches" };
  return path.resolve(
    process.getBuiltinModule("node:os").homedir(),
    places[process.platform] ?? ".cache",
    "gameplayer",
  );
}

/**
 * The files at and under some paths of the package, in a fixed order.
 * @param {string[]} names
 * @returns {string[]}
 */
function filesOf(names) {
  return names.flatMap((name) => {
    const stats = fs.statSync(`${root}/${name}`, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? [name] : [];
    const entries = fs.readdirSync(`${root}/${name}`, { withFileTypes: true });
    return entries
      .flatMap((entry) => (entry.isFile() ? `${name}/${entry.name}` : filesOf([`${name}/${entry.name}`])))
      .sort();
  });
}

/**
 * @param {string[]} sources
 * @param {string} setting What else the result depends on.
 */
function keyOf(sources, setting) {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256").update(setting);
  for (const file of filesOf(sources)) {
    const bytes = fs.readFileSync(`${root}/${file}`);
    hash.update(`\0${file}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex").slice(0, 20);
}

/**
 * Where a release keeps a system's addon, its libraries and their notices.
 * @param {string} [target] Such as `win32-x64`.
 */
const prebuiltFolder = (target = `${process.platform}-${process.arch}`) => path.join(root, "prebuilt", target);

/** The addon's place in the cache. Projects share it; systems that share a home folder do not, as it links to theirs. */
function cachedAddon() {
  const system = fs.existsSync("/etc/os-release") ? fs.readFileSync("/etc/os-release", "utf8") : process.platform;
  return path.join(cacheFolder(), "addons", keyOf(ADDON_SOURCES, process.arch + system), "gameplayer.node");
}

/** The place of the built copy of a package that came without dist/. It links to one project's packages. */
function cachedCopy() {
  const key = keyOf([...SCRIPT_SOURCES, ...ADDON_SOURCES], root);
  return path.join(cacheFolder(), "packages", key, "node_modules/gameplayer");
}

/**
 * @param {"addon" | "copy"} part
 * @param {string} target
 */
function build(part, target) {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const args = [path.join(__dirname, "build.js"), part, target];
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2], env: process.env });
  if (status !== 0) throw new Error('the first-run build failed. "npx gameplayer doctor" lists what is missing');
}

/**
 * Keeps a build from being pruned.
 * @param {string} folder
 */
function markAsUsed(folder) {
  try {
    fs.utimesSync(folder, new Date(), new Date());
  } catch {
    // Nothing prunes a read-only cache.
  }
}

/** The addon's file, built first if the cache lacks it. */
function ensureAddon() {
  const file = cachedAddon();
  if (!fs.existsSync(file)) build("addon", file);
  markAsUsed(path.dirname(file));
  return file;
}

/**
 * The addon to load: a release's own, or else a checkout's, or else one in the cache.
 * @param {boolean} build Whether to compile one that the cache lacks, and to throw where none can be had.
 */
function findAddon(build) {
  const prebuilt = path.join(prebuiltFolder(), "gameplayer.node");
  const own = path.join(root, "build/Release/gameplayer.node");
  const obstacle = whyNoBuild();
  if (!obstacle && (!isDependency || fs.existsSync(own))) return own;
  if (fs.existsSync(prebuiltFolder())) return prebuilt;
  if (!obstacle) return build ? ensureAddon() : cachedAddon();
  if (build) throw new Error(obstacle);
  return prebuilt;
}

/** @param {string} addon */
const isPrebuilt = (addon) => path.basename(path.resolve(addon, "../..")) === "prebuilt";

/**
 * What to do about an addon that is missing or does not load.
 * @param {string} addon
 */
function adviceOn(addon) {
  if (isPrebuilt(addon)) return whyNoPrebuilt() ?? "install GamePlayer again";
  if (process.env.GAMEPLAYER_ADDON) return "check GAMEPLAYER_ADDON, or unset it";
  return isDependency ? "delete it to have it built again" : `delete build/, and run "node bin/prepare.js"`;
}

/**
 * Makes `link` lead to `target`, in one step, unless it does already.
 * @param {string} link
 * @param {string} target
 */
function ensureLink(link, target) {
  if (fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && fs.readlinkSync(link) === target) return;
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(target, `${link}.${process.pid}`);
  fs.renameSync(`${link}.${process.pid}`, link);
}

/** The folder of each package that we depend on, by its name. Undefined for one that is not installed. */
function findDependencies() {
  const { dependencies } = JSON.parse(fs.readFileSync(`${root}/package.json`, "utf8"));
  const { resolve } = process.getBuiltinModule("node:module").createRequire(__filename);
  return Object.keys(dependencies).map((name) => {
    const folders = resolve.paths(name)?.map((modules) => path.join(modules, name));
    return { name, folder: folders?.find((folder) => fs.existsSync(`${folder}/package.json`)) };
  });
}

/**
 * Links our dependencies beside the built copy. Any `npm install` may move them, so each start does this.
 * @param {string} copy
 */
function linkDependencies(copy) {
  for (const { name, folder } of findDependencies()) {
    if (!folder) throw new Error(`the package ${name} is missing. Run "npm install"`);
    ensureLink(path.join(copy, "..", name), folder);
  }
}

/**
 * Puts the types where types/cached.d.ts looks for them. npm prunes no folder whose name begins with a dot.
 * @param {string} types
 */
function linkTypes(types) {
  try {
    ensureLink(path.join(root, "../.gameplayer/types"), types);
  } catch {
    // Games run and build without it.
  }
}

/** The folder of the built JavaScript: the package's own, or else one in the cache, built first if need be. */
function ensureDist() {
  if (fs.existsSync(`${root}/dist/cli.cjs`)) return path.join(root, "dist");
  const obstacle = whyNoBuild();
  if (obstacle) throw new Error(obstacle);
  if (!isDependency) return path.join(root, "dist");
  const copy = cachedCopy();
  if (!fs.existsSync(`${copy}/origin`)) build("copy", copy);
  markAsUsed(path.resolve(copy, "../.."));
  linkDependencies(copy);
  linkTypes(path.join(copy, "dist/types"));
  return path.join(copy, "dist");
}

module.exports = {
  ADDON_SOURCES,
  SCRIPT_SOURCES,
  isDependency,
  filesOf,
  cacheFolder,
  prebuiltFolder,
  cachedAddon,
  markAsUsed,
  ensureAddon,
  findAddon,
  isPrebuilt,
  adviceOn,
  ensureDist,
  findDependencies,
  linkDependencies,
};
