import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { hasCommand, mustRun, say, SetupError } from "./shell.js";
import { stampOf } from "./stamps.js";

/**
 * A Debian package. Its `command` or its pkg-config `library` finds it when it came some other way. `brew` is its
 * name in Homebrew, if macOS needs it.
 * @typedef {{name: string, command?: string, library?: string, brew?: string}} SystemPackage
 */

const isMac = process.platform === "darwin";
const isUbuntu22 =
  fs.existsSync("/etc/os-release") && /^UBUNTU_CODENAME=jammy$/m.test(fs.readFileSync("/etc/os-release", "utf8"));

export const SPNG = { name: "libspng-dev", library: "spng", brew: "libspng" };

/** OpenGL with a window and without, and Mesa's drivers. All that a prebuilt addon needs. */
export const GRAPHICS_PACKAGES = ["libegl1", "libegl-mesa0", "libgl1", "libglx-mesa0", "libgl1-mesa-dri"];

/** @satisfies {Record<string, SystemPackage[]>} */
export const SYSTEM_PACKAGES = {
  run: [
    { name: "g++", command: "c++" },
    { name: "cmake", command: "cmake", brew: "cmake" },
    { name: "ninja-build", command: "ninja", brew: "ninja" },
    { name: "pkg-config", command: "pkg-config", brew: "pkgconf" },
    { name: "libglfw3-dev", library: "glfw3", brew: "glfw" },
    { name: "libepoxy-dev", library: "epoxy", brew: "libepoxy" },
    { name: "libglm-dev", brew: "glm" },
    isUbuntu22 ? { name: "zlib1g-dev", library: "zlib" } : SPNG,
    { name: "libturbojpeg0-dev", library: "libturbojpeg", brew: "jpeg-turbo" },
    { name: "libwebp-dev", library: "libwebp", brew: "webp" },
    { name: "libxxhash-dev", library: "libxxhash", brew: "xxhash" },
    { name: "libembree-dev", brew: "embree" },
    { name: "libopenal-dev", library: "openal", brew: "openal-soft" },
    { name: "libsndfile1-dev", library: "sndfile", brew: "libsndfile" },
    ...GRAPHICS_PACKAGES.map((name) => ({ name })),
  ],
  test: [
    { name: "xvfb", command: "Xvfb" },
    { name: "sndfile-programs", command: "sndfile-convert", brew: "libsndfile" },
    { name: "xdotool", command: "xdotool" },
    { name: "x11-utils", command: "xwininfo" },
    { name: "uim-xim", command: "uim-xim" },
    { name: "uim-byeoru" },
    // uim crashes without them.
    { name: "xfonts-base" },
    { name: "locales" },
    { name: "fonts-dejavu-core" },
    { name: "fonts-noto-color-emoji" },
    { name: "fonts-wqy-microhei" },
  ],
  lint: [
    { name: "clang-tidy", command: "clang-tidy" },
    { name: "clang-format", command: "clang-format", brew: "clang-format" },
  ],
  mingw: [{ name: "g++-mingw-w64-x86-64-posix", command: "x86_64-w64-mingw32-g++-posix" }],
  debootstrap: [{ name: "debootstrap", command: "debootstrap" }],
  wine: [
    { name: "wine", command: "wine" },
    { name: "wine64" },
    { name: "xvfb", command: "Xvfb" },
    { name: "gcc-mingw-w64-x86-64-posix", command: "x86_64-w64-mingw32-gcc" },
  ],
  bench: [
    { name: "chromium", command: "chromium" },
    { name: "xvfb", command: "Xvfb" },
  ],
  release: [
    { name: "cmake", command: "cmake" },
    { name: "ninja-build", command: "ninja" },
    { name: "g++", command: "g++" },
    { name: "pkg-config", command: "pkg-config" },
    { name: "meson", command: "meson" },
    { name: "nasm", command: "nasm" },
    { name: "patch", command: "patch" },
    { name: "xz-utils", command: "xz" },
    ..."egl gl x11 xcursor xi xinerama xrandr asound2 pulse".split(" ").map((name) => ({ name: `lib${name}-dev` })),
  ],
};

/**
 * Those that a purpose needs on this system, by the names that they have here.
 * @param {keyof typeof SYSTEM_PACKAGES} purpose
 * @returns {SystemPackage[]}
 */
export function packagesFor(purpose) {
  /** @type {SystemPackage[]} */
  const packages = SYSTEM_PACKAGES[purpose];
  return isMac ? packages.flatMap((entry) => (entry.brew ? { ...entry, name: entry.brew } : [])) : packages;
}

/** @param {SystemPackage} systemPackage */
export function isInstalled({ name, command, library, brew }) {
  if (command) return hasCommand(command);
  if (isMac) return ["/opt/homebrew", "/usr/local"].some((prefix) => fs.existsSync(`${prefix}/opt/${brew}`));
  if (library) return spawnSync("pkg-config", ["--exists", library]).status === 0;
  // Without dpkg there is no telling; the build or the first frame names what is missing.
  if (!hasCommand("dpkg-query")) return true;
  const query = spawnSync("dpkg-query", ["--show", "--showformat=${db:Status-Status}\n", name], { encoding: "utf8" });
  return query.stdout.split("\n").includes("installed");
}

/** What goes before a command to run it as root, or undefined where we cannot. */
function rootPrefix() {
  if (process.getuid?.() === 0) return [];
  if (!hasCommand("sudo")) return undefined;
  // sudo can ask for a password only on a terminal.
  return process.stdin.isTTY || spawnSync("sudo", ["-n", "true"]).status === 0 ? ["sudo"] : undefined;
}

/** @param {string[]} names */
const aptInstall = (names) => ["apt-get", "install", "-y", "--no-install-recommends", ...names];

/**
 * What a user types to install some packages.
 * @param {string[]} names
 */
export const installCommand = (names) =>
  isMac ? `brew install ${names.join(" ")}` : `sudo apt-get update && sudo ${aptInstall(names).join(" ")}`;

/** @param {string[]} names */
function adviceFor(names) {
  const advice =
    isMac || hasCommand("apt-get")
      ? "Install them with this command, then try again:"
      : "Install your system's equivalents, then try again. On Debian the command is:";
  return `system packages are missing. ${advice}\n\n  ${installCommand(names)}\n`;
}

/** @param {keyof typeof SYSTEM_PACKAGES} purpose */
const missingFor = (purpose) =>
  packagesFor(purpose)
    .filter((entry) => !isInstalled(entry))
    .map(({ name }) => name);

/**
 * Fails with the command that installs what is missing. A dependency does not change its user's system.
 * @param {keyof typeof SYSTEM_PACKAGES} purpose
 */
export function requireSystemPackages(purpose) {
  const missing = missingFor(purpose);
  if (missing.length > 0) throw new SetupError(adviceFor(missing));
}

/** @param {string[]} names */
async function install(names) {
  const byHand = adviceFor(names);
  const prefix = !isMac && hasCommand("apt-get") ? rootPrefix() : undefined;
  if (!prefix) throw new SetupError(byHand);

  say(`installing system packages with ${[...prefix, "apt-get"].join(" ")}: ${names.join(" ")}`);
  // One unreachable source fails the update, yet the others may well have what we need.
  await mustRun([...prefix, "apt-get", "update"], "apt-get update failed").catch((error) => say(error.message));
  await mustRun([...prefix, "env", "DEBIAN_FRONTEND=noninteractive", ...aptInstall(names)], byHand);
}

/**
 * Installs the system packages that a purpose needs and the machine lacks.
 * @param {keyof typeof SYSTEM_PACKAGES} purpose
 */
export async function installSystemPackages(purpose) {
  const missing = missingFor(purpose);
  if (missing.length > 0) await install(missing);
  return stampOf([import.meta.filename, "/var/lib/dpkg/status"]);
}
