import fs from "node:fs";
import path from "node:path";
import { bundlerFile, evaluate, makeProject, node, repository } from "./project.js";

const PROBE = `require(process.argv[1]).prepareScript(process.argv[2]).then(({ code }) => {
  const loaded = ["rollup", "typescript"].filter((name) =>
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

const GAME = { "main.js": 'import a from "./a.js"; result = a;', "a.js": "export default 1;" };

test("a ready bundle loads neither rollup nor TypeScript", () => {
  expect(start(makeProject({ "main.js": "result = 'import(1)';" }), "main.js")).toEqual({
    result: "import(1)",
    loaded: [],
  });
});

test("a second start loads neither, until a source or the tsconfig.json changes", () => {
  const project = makeProject({ "main.ts": 'import a from "./a.js"; result = a;', "a.ts": "export default 1;" });
  expect(start(project, "main.ts")).toEqual({ result: 1, loaded: ["rollup", "typescript"] });
  expect(start(project, "main.ts")).toEqual({ result: 1, loaded: [] });

  project.write("a.ts", "class A { field?: number }\nexport default Object.keys(new A()).length + 1;");
  expect(start(project, "main.ts").result).toBe(2);
  project.write("tsconfig.json", '{ "compilerOptions": { "useDefineForClassFields": false } }');
  expect(start(project, "main.ts").result).toBe(1);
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
  const [entry] = fs.readdirSync(project.path("cache/bundles"));
  fs.truncateSync(project.path(`cache/bundles/${entry}`), 40);
  expect(start(project, "main.js")).toEqual({ result: 1, loaded: ["rollup"] });
  expect(start(project, "main.js", { cache: project.path("a.js") }).result).toBe(1);
});
