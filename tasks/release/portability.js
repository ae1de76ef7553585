// Checks that a prebuilt binary asks for nothing that a player's machine may lack.
import { execFileSync } from "node:child_process";
import { SetupError } from "../../bin/setup/shell.js";
import { OLDEST_GLIBC } from "../../bin/install/support.cjs";

/** @import { Target } from "./targets.js" */

/** The graphics and sound libraries are not here, as they are loaded by name when needed. */
const GLIBC_FILES = /^(libc|libm|libdl|librt|libpthread|ld-linux-x86-64)\.so\.\d$/;
const WINDOWS_FILES = /^(advapi32|avrt|gdi32|imm32|kernel32|msvcrt|ole32|psapi|shell32|shlwapi|user32|winmm)\.dll$/i;

/**
 * What is wrong with a binary, given what `objdump -p` prints of it.
 * @param {Target["system"]} system
 * @param {string} headers
 */
function findUnportable(system, headers) {
  /** @param {RegExp} pattern */
  const all = (pattern) => [...headers.matchAll(pattern)].map((match) => match[1]);
  const files = all(system === "windows" ? /^\s*DLL Name: (\S+)/gm : /^\s*NEEDED\s+(\S+)/gm);
  if (files.length === 0) return ["libraries that objdump does not list"];
  if (system === "windows") return files.filter((file) => !WINDOWS_FILES.test(file));
  /** @param {string} version */
  const isOld = (version) =>
    /^GLIBC_[\d.]+$/.test(version) && version.localeCompare(`GLIBC_${OLDEST_GLIBC}`, "en", { numeric: true }) <= 0;
  const versions = all(/^\s+0x\w+ 0x\w+ \d+ (\S+)$/gm);
  return [...files.filter((file) => !GLIBC_FILES.test(file)), ...versions.filter((version) => !isOld(version))];
}

/**
 * @param {Target} target
 * @param {string} file
 */
export function checkPortability({ system, tools }, file) {
  const env = { ...process.env, LC_ALL: "C" };
  const headers = execFileSync(`${tools}objdump`, ["-p", file], { encoding: "utf8", env, maxBuffer: 2 ** 30 });
  const faults = findUnportable(system, headers);
  if (faults.length === 0) return;
  const limit = system === "linux" ? `glibc ${OLDEST_GLIBC}, as one built on Debian 12 does` : "Windows's own DLLs";
  throw new SetupError(`${file} needs ${faults.join(", ")}. A release may need only ${limit}`);
}
