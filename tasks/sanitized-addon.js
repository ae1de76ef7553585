import { execFileSync } from "node:child_process";
import path from "node:path";
import { cmakeJs, compilerCacheSettings } from "../bin/setup/native.js";
import { say } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";

const FOLDER = "build/sanitize";
// Unoptimised, because compiling takes far longer than the runs do.
const FLAGS = "-O0 -g1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize=vptr -fno-sanitize-recover=all";

/** @param {string} name */
const compilerLibrary = (name) =>
  execFileSync(process.env.CXX ?? "c++", [`-print-file-name=${name}`], { encoding: "utf8" }).trim();

/** Builds both addons with AddressSanitizer and UBSan. Resolves to the variables that make a player use that build. */
export async function buildSanitizedAddon() {
  say("building the addon with sanitizers");
  const settings = [`--out=${FOLDER}`, "--config=Sanitize", `--CDCMAKE_CXX_FLAGS=${FLAGS}`, ...compilerCacheSettings()];
  await cmakeJs(["build", ...settings], "the addon did not compile with sanitizers");
  return {
    GAMEPLAYER_ADDON: path.join(root, FOLDER, "Sanitize/gameplayer.node"),
    // Node is not built with the sanitizer, whose run-time must be loaded first and must find C++'s `throw`.
    LD_PRELOAD: ["libasan.so", "libstdc++.so"].map(compilerLibrary).join(" "),
    // Node and the GL driver keep memory until they exit.
    ASAN_OPTIONS: "detect_leaks=0:allocator_may_return_null=1",
    UBSAN_OPTIONS: "print_stacktrace=1",
  };
}
