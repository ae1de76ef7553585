import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { makeCheckout } from "./checkout.js";
import { makeProject, node, repository } from "./project.js";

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
  for (const name of ["addons/old", "addons/recent", "packages/old"]) project.write(`cache/${name}/file`, "");
  for (const name of ["addons/old", "packages/old"]) fs.utimesSync(project.path(`cache/${name}`), 1000, 1000);
});

test("two first runs build dist/ and the types once, outside the package, and a third needs no tool", async () => {
  const results = await twice(LAUNCH);
  expect(results.map(({ stdout }) => stdout)).toEqual(["played\n", "played\n"]);
  expect(count(results, /building the JavaScript/)).toBe(1);
  expect(project.read("node_modules/.gameplayer/types/globals.d.ts")).toContain("var answer");
  expect(project.read("node_modules/.gameplayer/types/script/api/answer.d.ts")).toContain("answer = 42");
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

test("those builds have pruned what had long gone unused", () => {
  const kept = ["addons/old", "addons/recent", "packages/old"].filter((name) =>
    fs.existsSync(project.path(`cache/${name}`)),
  );
  expect(kept).toEqual(["addons/recent"]);
});

test("an editor finds the types after npm has pruned node_modules", () => {
  run(LAUNCH);
  const compilerOptions = {
    noEmit: true,
    skipLibCheck: true,
    lib: ["ES2023"],
    module: "Preserve",
    types: ["gameplayer"],
  };
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["game.ts"] }));
  project.write("game.ts", 'import { name } from "gameplayer/host";\nexport const wrong: "" = answer, too: "" = name;');
  // npm is kept from the package itself, whose own packages are borrowed.
  project.write("package.json", "{}");
  fs.renameSync(project.path(inPackage("")), project.path("aside"));
  project.write("node_modules/extraneous/package.json", "{}");
  execFileSync("npm", ["prune", "--offline", "--no-audit"], { cwd: project.folder });
  expect(fs.existsSync(project.path("node_modules/extraneous"))).toBe(false);
  fs.renameSync(project.path("aside"), project.path(inPackage("")));
  const { stdout } = run([path.join(repository, "node_modules/typescript/bin/tsc")]);
  expect(stdout.match(/Type '.*?'/g)).toEqual(["Type '42'", `Type '"node/host"'`]);
});

test("a package that npm has moved is found again, and one that is gone is named", () => {
  project.write(
    inPackage("src/node/cli/index.ts"),
    'import word from "moved";\nexport const runAndExit = () => console.log(word);',
  );
  const manifest = JSON.parse(project.read(inPackage("package.json")));
  manifest.dependencies.moved = "1";
  project.write(inPackage("package.json"), JSON.stringify(manifest));
  project.write("node_modules/moved/package.json", "{}");
  project.write("node_modules/moved/index.js", 'module.exports = "found";');
  expect(run(LAUNCH).stdout).toBe("found\n");

  fs.renameSync(project.path("node_modules/moved"), project.path("moved"));
  const doctor = run([inPackage("bin/gameplayer.js"), "doctor"]);
  expect(doctor).toMatchObject({ status: 1, stderr: expect.stringContaining('moved is missing. Run "npm install"') });
  // The package's own node_modules becomes a real folder, for the moved one to nest in.
  const nested = project.path(inPackage("node_modules"));
  const borrowed = fs.readlinkSync(nested);
  fs.unlinkSync(nested);
  fs.mkdirSync(nested);
  for (const name of fs.readdirSync(borrowed)) fs.symlinkSync(path.join(borrowed, name), path.join(nested, name));
  fs.renameSync(project.path("moved"), path.join(nested, "moved"));
  expect(run(LAUNCH)).toMatchObject({ stdout: "found\n", stderr: "" });
});

test("a cache that cannot be written is named, with the fix", () => {
  const { status, stderr } = run(LAUNCH, { GAMEPLAYER_CACHE_DIR: project.path(inPackage("package.json")) });
  expect(stderr).toMatch(/cannot build in the cache: .*Set GAMEPLAYER_CACHE_DIR/);
  expect(status).toBe(1);
});
