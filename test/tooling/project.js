import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { afterAll } from "@jest/globals";

export const repository = fileURLToPath(new URL("../..", import.meta.url)).replace(/\/$/, "");
export const bundlerFile = path.join(repository, "dist/bundler.cjs");

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-tooling-")));
process.env.GAMEPLAYER_CACHE_DIR = path.join(scratch, "cache");
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

export const loadBundler = () => createRequire(import.meta.url)(bundlerFile);

/** A new folder outside the repository that holds `files`, given as path and content. */
export function makeProject(files = {}) {
  const folder = fs.mkdtempSync(path.join(scratch, "project-"));
  const project = {
    folder,
    path: (name) => path.join(folder, name),
    read: (name) => fs.readFileSync(project.path(name), "utf8"),
    write(name, content) {
      fs.mkdirSync(path.dirname(project.path(name)), { recursive: true });
      fs.writeFileSync(project.path(name), content);
    },
  };
  for (const [name, content] of Object.entries(files)) project.write(name, content);
  return project;
}

/** Runs a classic script in a fresh context, and returns its global object. */
export function evaluate(code, globals = {}) {
  vm.runInNewContext(code, globals);
  return globals;
}

/** Bundles the first of `files` and runs it. */
export async function play(files, globals) {
  const { code } = await loadBundler().prepareScript(makeProject(files).path(Object.keys(files)[0]));
  return evaluate(code, globals);
}

/** Runs Node to its end. */
export function node(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, args, { encoding: "utf8", env: { ...process.env, ...env }, ...options });
}
