import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pages, root } from "./pages.js";

/** A complete example begins with its file's name. */
const examples = pages.flatMap(({ file, blocks }) =>
  blocks.flatMap(({ code }) => {
    const name = /^\/\/ ([\w-]+\.(?:ts|js|mjs))\n/.exec(code)?.[1];
    return name ? [{ page: file, name, code }] : [];
  }),
);
const named = (pattern) => examples.filter(({ name }) => pattern.test(name));
const games = named(/\.[tj]s$/);

let folder;
let outcomes;

function node(...args) {
  const env = { ...process.env, GAMEPLAYER_CACHE_DIR: path.join(folder, "cache") };
  return spawnSync(process.execPath, args, { cwd: folder, env, encoding: "utf8", timeout: 100_000 });
}

beforeAll(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-docs-"));
  fs.symlinkSync(path.join(root, "assets"), path.join(folder, "assets"));
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(root, path.join(folder, "node_modules/gameplayer"));
  // Two examples of one name fail here.
  for (const { name, code } of examples) fs.writeFileSync(path.join(folder, name), code, { flag: "wx" });

  const played = node(path.join(root, "test/docs/play.js"), ...games.map(({ name }) => name));
  if (played.status !== 0) throw new Error(`playing the examples failed: ${played.error ?? played.stderr}`);
  outcomes = JSON.parse(played.stdout);
});

afterAll(() => fs.rmSync(folder, { recursive: true }));

test.each(games)("$name in $page draws or prints something", ({ name, code }) => {
  const { printed, problems, draws } = outcomes[name];
  expect(problems).toEqual([]);
  const isMeantToDraw = /"render"|UIManager/.test(code);
  expect(isMeantToDraw ? draws : printed.length > 0).toBe(true);
  // A comment after `print` gives what it prints.
  for (const [, line] of code.matchAll(/print\(.*\); \/\/ (.*)/g)) expect(printed).toContain(line);
});

test.each(named(/\.mjs$/))("$name in $page runs in Node and prints something", ({ name }) => {
  expect(node(name)).toMatchObject({ status: 0, stdout: expect.stringMatching(/\S/) });
});

test("the TypeScript examples have no type errors", () => {
  const project = {
    extends: path.join(root, "scripts/tsconfig.json"),
    compilerOptions: { paths: { three: [path.join(root, "node_modules/@types/three")] } },
    include: named(/\.ts$/).map(({ name }) => name),
  };
  fs.writeFileSync(path.join(folder, "check.json"), JSON.stringify(project));
  const { status, stdout } = node(path.join(root, "node_modules/typescript/bin/tsc"), "-p", "check.json");
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
