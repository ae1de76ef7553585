/**
 * A system that the release has an addon for, and how Linux compiles for it.
 * @typedef {object} Target
 * @property {"linux" | "windows"} system
 * @property {string} tools What goes before the name of gcc and of each of binutils.
 * @property {string} [variant] What goes after the name of gcc.
 * @property {string} linkFlags Leaves a shared library needing no C++ runtime.
 */

/** @type {Record<string, Target>} */
export const TARGETS = {
  "win32-x64": { system: "windows", tools: "x86_64-w64-mingw32-", variant: "-posix", linkFlags: "-static" },
  "linux-x64": {
    system: "linux",
    tools: "",
    // Unless what is unused goes, libstdc++'s random_device asks for glibc 2.36.
    linkFlags: "-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL,--gc-sections",
  },
};

/**
 * @param {Target} target
 * @param {"gcc" | "g++"} compiler
 */
export const compilerOf = ({ tools, variant = "" }, compiler) => `${tools}${compiler}${variant}`;

/**
 * What makes CMake build for a target.
 * @param {Target} target
 * @returns {Record<string, string>}
 */
export function cmakeSettings(target) {
  return {
    CMAKE_BUILD_TYPE: "Release",
    CMAKE_C_COMPILER: compilerOf(target, "gcc"),
    CMAKE_CXX_COMPILER: compilerOf(target, "g++"),
    CMAKE_SHARED_LINKER_FLAGS: target.linkFlags,
    CMAKE_MODULE_LINKER_FLAGS: target.linkFlags,
    ...(target.system === "windows" && {
      CMAKE_SYSTEM_NAME: "Windows",
      CMAKE_SYSTEM_PROCESSOR: "x86_64",
      CMAKE_RC_COMPILER: `${target.tools}windres`,
      CMAKE_FIND_ROOT_PATH: "/usr/x86_64-w64-mingw32",
      CMAKE_FIND_ROOT_PATH_MODE_INCLUDE: "ONLY",
      CMAKE_FIND_ROOT_PATH_MODE_LIBRARY: "ONLY",
      CMAKE_FIND_ROOT_PATH_MODE_PACKAGE: "ONLY",
      CMAKE_DISABLE_FIND_PACKAGE_PkgConfig: "ON",
    }),
  };
}

/** @param {Record<string, string>} settings */
export const asDefinitions = (settings) => Object.entries(settings).map(([name, value]) => `-D${name}=${value}`);
