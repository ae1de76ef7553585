import fs from "node:fs";
import path from "node:path";
import { bundlerFile, evaluate, makeProject, node, repository } from "./project.js";

const PROBE = `require(process.argv[1]).prepareScript(process.argv[2]).then(({ code }) => {
  const loaded = ["rollup", "esbuild", "typescript"].filter((name) =>
    Object.keys(require.cache).some((file) => file.includes("/node_modules/" + name + "/")));
  console.log(JSON.stringify({ code, loaded }));
});`;

/** Prepares a script in a new process, and tells its result and the tools that were loaded for it. */
function start(project, entry, { bundler = bundlerFile, cache = project.path("cache") } = {}) {
  const { stdout, stderr } = node(["-e", PROBE, bundler, project.path(entry)], {
    env: { GAMEPLAYER_CACHE_DIR: cache },
  });
  expect(stderr).toBe("");
  const { code, loaded } = JSON.parse(stdout);
  return { result: evaluate(code).result, loaded };
}

const entriesOf = (project) =>
  fs.readdirSync(project.path("cache/bundles")).map((name) => project.path(`cache/bundles/${name}`));

const GAME = { "main.js": 'import a from "./a.js"; result = a;', "a.js": "export default 1;" };

test("a ready bundle loads no tool", () => {
  expect(start(makeProject({ "main.js": "result = 'import(1)';" }), "main.js")).toEqual({
    result: "import(1)",
    loaded: [],
  });
});

test("a second start loads none, until a source or the tsconfig.json changes", () => {
  const project = makeProject({ "main.ts": 'import a from "./a.js"; result = a;', "a.ts": "export default 1;" });
  expect(start(project, "main.ts")).toEqual({ result: 1, loaded: ["rollup", "esbuild"] });
  expect(start(project, "main.ts")).toEqual({ result: 1, loaded: [] });

  project.write("a.ts", "class A { field?: number }\nexport default Object.keys(new A()).length + 1;");
  expect(start(project, "main.ts").result).toBe(2);
  project.write("tsconfig.json", '{ "compilerOptions": { "useDefineForClassFields": false } }');
  expect(start(project, "main.ts")).toEqual({ result: 1, loaded: ["rollup", "esbuild", "typescript"] });
  project.write("main.ts", 'import a from "./a.js"; result = -a;');
  expect(start(project, "main.ts")).toEqual({ result: -1, loaded: ["rollup", "esbuild"] });
});

test("an edit that keeps a file's size and modification time is noticed", () => {
  const project = makeProject(GAME);
  fs.utimesSync(project.path("a.js"), 1000, 1000);
  expect(start(project, "main.js")).toEqual({ result: 1, loaded: ["rollup"] });
  project.write("a.js", "export default 2;");
  fs.utimesSync(project.path("a.js"), 1000, 1000);
  expect(start(project, "main.js").result).toBe(2);
});

test("a new file that takes over an import is noticed", () => {
  const project = makeProject({ "main.js": 'import { view } from "./view.js"; result = typeof view;' });
  expect(start(project, "main.js").result).toBe("object");
  project.write("view.js", "export const view = 1;");
  expect(start(project, "main.js").result).toBe("number");
});

test("another build of GamePlayer bundles anew", () => {
  const project = makeProject(GAME);
  fs.cpSync(path.join(repository, "dist"), project.path("player/dist"), { recursive: true });
  fs.symlinkSync(path.join(repository, "node_modules"), project.path("player/node_modules"));
  const bundler = project.path("player/dist/bundler.cjs");
  start(project, "main.js", { bundler });
  expect(start(project, "main.js", { bundler }).loaded).toEqual([]);
  fs.appendFileSync(bundler, "\n");
  expect(start(project, "main.js", { bundler }).loaded).toEqual(["rollup"]);
});

test("a damaged cache, or one that cannot be written, does no harm", () => {
  const project = makeProject(GAME);
  start(project, "main.js");
  for (const file of entriesOf(project)) fs.truncateSync(file, 40);
  expect(start(project, "main.js")).toEqual({ result: 1, loaded: ["rollup"] });
  expect(start(project, "main.js", { cache: project.path("a.js") }).result).toBe(1);
});

test("a library is prepared once, whatever the game takes from it, and again when it changes", () => {
  const project = makeProject({
    "main.js": 'import { a } from "library"; result = a;',
    "node_modules/library/index.js": 'export const a = "first"; export { b } from "./b.js";',
    "node_modules/library/b.js": 'export const b = "second";',
  });
  expect(start(project, "main.js").result).toBe("first");
  // Only what is kept has this word, so it shows that the library's files were not read again.
  for (const file of entriesOf(project))
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("second", "kept!!"));
  project.write("main.js", 'import { b } from "library"; result = b;');
  expect(start(project, "main.js").result).toBe("kept!!");
  project.write("node_modules/library/b.js", 'export const b = "third";');
  expect(start(project, "main.js").result).toBe("third");
});

test("a new file that a computed import can mean is noticed", async () => {
  const project = makeProject({
    "main.js": "const n = 2; result = import(`./levels/${n}.js`).then(({ name }) => name, String);",
    "levels/1.js": 'export const name = "one";',
  });
  expect(await start(project, "main.js").result).toContain('Cannot import "./levels/2.js"');
  project.write("levels/2.js", 'export const name = "two";');
  expect(await start(project, "main.js").result).toBe("two");
});

test("what has not been used for a month is dropped, and use counts", () => {
  const project = makeProject({ ...GAME, "b.js": "export {};", "c.js": "export {};" });
  for (const entry of ["main.js", "b.js"]) start(project, entry);
  for (const file of entriesOf(project)) fs.utimesSync(file, 1000, 1000);
  for (const entry of ["main.js", "c.js"]) start(project, entry);
  expect(entriesOf(project)).toHaveLength(2);
  expect(start(project, "main.js").loaded).toEqual([]);
});
