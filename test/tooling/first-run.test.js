import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { makeCheckout } from "./checkout.js";
import { makeProject, node } from "./project.js";

// A package as a git URL installs it, with no dist/, around tiny sources.
const project = makeProject();
const inPackage = (name) => `node_modules/gameplayer/${name}`;
const env = { ...process.env, GAMEPLAYER_CACHE_DIR: project.path("cache") };
const ADDON = ["-p", `require("./${inPackage("bin/install/locate.cjs")}").ensureAddon()`];
const LAUNCH = [inPackage("bin/gameplayer.js"), "run"];

const run = (args, more) => node(args, { cwd: project.folder, env: { ...env, ...more } });
const twice = (args) =>
  Promise.all([0, 1].map(() => promisify(execFile)(process.execPath, args, { cwd: project.folder, env })));
const count = (results, pattern) => results.filter(({ stderr }) => pattern.test(stderr)).length;
const listing = () => ["", "bin", "native"].map((name) => fs.readdirSync(project.path(inPackage(name))));

let before;
beforeAll(() => {
  const checkout = makeCheckout();
  checkout.write("src/node/cli/index.ts", 'export const runAndExit = () => console.log("played");');
  checkout.write("src/script/api/globals.ts", 'export { answer } from "./answer.js";');
  checkout.write("src/script/api/answer.ts", "export const answer = 42;");
  fs.mkdirSync(project.path("node_modules"));
  fs.renameSync(checkout.folder, project.path(inPackage("")));
  before = listing();
});

test("two first runs build dist/ and the types once, outside the package, and a third needs no tool", async () => {
  const results = await twice(LAUNCH);
  expect(results.map(({ stdout }) => stdout)).toEqual(["played\n", "played\n"]);
  expect(count(results, /building the JavaScript/)).toBe(1);
  expect(project.read("node_modules/@types/gameplayer/globals.d.ts")).toContain("var answer");
  expect(project.read("node_modules/@types/gameplayer/script/api/answer.d.ts")).toContain("answer = 42");
  expect(run(LAUNCH, { PATH: "" })).toMatchObject({ stdout: "played\n", stderr: "" });
  expect(listing()).toEqual(before);
});

test("two first runs compile the addon once, with progress, and other sources get another place", async () => {
  const results = await twice(ADDON);
  expect(count(results, /\[1\/2\] Building CXX/)).toBe(1);
  expect(results[1].stdout).toBe(results[0].stdout);
  expect(fs.readFileSync(results[0].stdout.trim(), "latin1")).toContain("Answer");
  expect(run(ADDON, { PATH: "" })).toMatchObject({ stdout: results[0].stdout, stderr: "" });
  expect(listing()).toEqual(before);

  project.write(inPackage("native/addon.cpp"), "int Answer() { return 43; }");
  const { status, stderr } = run(ADDON, { PATH: "" });
  expect(stderr).toMatch(/system packages are missing[^]*apt-get install .* g\+\+[^]*gameplayer doctor/);
  expect(status).toBe(1);
});

test("a cache that cannot be written is named, with the fix", () => {
  const { status, stderr } = run(LAUNCH, { GAMEPLAYER_CACHE_DIR: project.path(inPackage("package.json")) });
  expect(stderr).toMatch(/cannot build in the cache: .*Set GAMEPLAYER_CACHE_DIR/);
  expect(status).toBe(1);
});
