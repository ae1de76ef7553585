import fs from "node:fs";
import path from "node:path";
import { makeProject, node, repository } from "./project.js";

const ENTRIES = ["node/cli", "node/host", "script/api", "common/gltf", "node/bundler", "script/kit"];

const CMAKE_LISTS = `cmake_minimum_required(VERSION 3.20)
project(gameplayer CXX)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
option(GAMEPLAYER_WERROR "" OFF)
add_library(gameplayer MODULE native/addon.cpp)
set_target_properties(gameplayer PROPERTIES PREFIX "" SUFFIX ".node")
add_custom_command(TARGET gameplayer POST_BUILD COMMAND cp $<TARGET_FILE:gameplayer> $<TARGET_FILE_DIR:gameplayer>/webgl.node)
target_compile_options(gameplayer PRIVATE -Wall $<$<BOOL:\${GAMEPLAYER_WERROR}>:-Werror>)`;

/** The real set-up and checks around tiny sources. Its command line prints its arguments and returns 7. */
export function makeCheckout() {
  const checkout = makeProject({
    ...Object.fromEntries(ENTRIES.map((entry) => [`src/${entry}/index.ts`, `export const name = "${entry}";\n`])),
    "src/node/cli/index.ts":
      'export const runAndExit = (argv: string[]) => (console.log(argv.join(" ")), process.exit(7));\n',
    "src/script/api/globals.ts": "export const answer = 42;\n",
    "native/addon.cpp": "int Answer() { return 42; }\n",
    "CMakeLists.txt": CMAKE_LISTS,
  });
  const copied = [
    "bin",
    "tasks",
    "rollup.config.js",
    "types",
    "package.json",
    "tsconfig.json",
    "eslint.config.js",
    ".clang-tidy",
    ".clang-format",
  ];
  for (const name of copied) fs.cpSync(path.join(repository, name), checkout.path(name), { recursive: true });
  // With no lockfile of its own, the checkout never installs into the packages that it borrows.
  fs.symlinkSync(path.join(repository, "node_modules"), checkout.path("node_modules"));
  const run = (args, env) => node(args, { cwd: checkout.folder, env: { GAMEPLAYER_WERROR: "", ...env } });
  return { ...checkout, run };
}
