// `npm run lint [-- check… [file…]]`: runs the static checks, and goes on after one fails.
import fs from "node:fs";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { run, say, treeOf } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";
import { clangTidy } from "./clang-tidy.js";

const TYPESCRIPT_PROJECTS = [".", "bin", "scripts", "tools", "assets/generators", "bench", "bench/games"];

/** @param {string[]} command */
const passes = async (...command) => (await run(command)) === 0;

/** @param {string} name */
const npmTool = (name) => path.join(root, "node_modules/.bin", name);

/** @param {RegExp} pattern */
const nativeFiles = (pattern) => treeOf("native").filter((file) => pattern.test(file));

/** @param {string[]} projects */
async function checkTypes(projects) {
  const results = await Promise.all(projects.map((project) => passes(npmTool("tsc"), "--strict", "-p", project)));
  return results.every(Boolean);
}

/**
 * Each check, with the steps of the set-up that it needs. Given no files, it checks all that it knows.
 * @type {Record<string, {needs: string[], check(files?: string[]): Promise<boolean>}>}
 */
const CHECKS = {
  prettier: { needs: ["npm"], check: (files = ["."]) => passes(npmTool("prettier"), "--check", ...files) },
  eslint: {
    needs: ["npm", "types"],
    check: (files = ["."]) => passes(npmTool("eslint"), "--max-warnings=0", ...files),
  },
  tsc: { needs: ["npm", "types"], check: (projects = TYPESCRIPT_PROJECTS) => checkTypes(projects) },
  layers: { needs: ["npm"], check: async () => (await import("./layers.js")).checkLayers() },
  api: { needs: ["npm", "js", "types"], check: async () => (await import("./api/index.js")).checkApi() },
  "clang-format": {
    needs: ["system-lint"],
    check: (files = nativeFiles(/\.(cpp|h)$/)) => passes("clang-format", "--dry-run", "--Werror", ...files),
  },
  "clang-tidy": {
    needs: ["npm", "system-run", "system-lint"],
    check: (files = nativeFiles(/\.cpp$/)) => clangTidy(files),
  },
};

const args = process.argv.slice(2);
const named = args.filter((arg) => Object.hasOwn(CHECKS, arg));
const files = args.filter((arg) => !named.includes(arg));
if (files.length > 0 && (named.length === 0 || !files.every((file) => fs.existsSync(path.resolve(root, file))))) {
  say(`usage: npm run lint -- [${Object.keys(CHECKS).join(" | ")}]... [existing file]...`);
  process.exit(2);
}

const names = named.length > 0 ? named : Object.keys(CHECKS);
await prepare(names.flatMap((name) => CHECKS[name].needs));
const failed = [];
for (const name of names) {
  say(`checking with ${name}`);
  if (!(await CHECKS[name].check(files.length > 0 ? files : undefined))) failed.push(name);
}
say(failed.length > 0 ? `failed: ${failed.join(", ")}` : "all checks passed");
process.exitCode = failed.length > 0 ? 1 : 0;
