// Each project must print the same whichever way it is bundled.
import { createRequire } from "node:module";
import { startPlayer } from "../support/player.js";
import { loadBundler, makeProject } from "./project.js";

const { rollup } = createRequire(import.meta.url)("rollup");
const { shipScript, rollupPlugin } = loadBundler();

const tsconfig = (compilerOptions, more) => JSON.stringify({ compilerOptions, ...more });
const latin1 = (text) => Buffer.from(text, "latin1");
/** Exports `add(a, b)`. */
const WASM = Buffer.from("0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b", "hex");

/** Each makes the file to play. */
const WAYS = {
  run: (project, entry) => project.path(entry),
  async "build and pack"(project, entry) {
    const { code, map } = await shipScript(project.path(entry), (file) => `..${file.slice(project.folder.length)}`);
    project.write("out/game.js", `${code}//# sourceMappingURL=game.js.map`);
    project.write("out/game.js.map", JSON.stringify(map));
    return project.path("out/game.js");
  },
  async "the plugin"(project, entry) {
    const build = await rollup({ input: project.path(entry), plugins: [rollupPlugin()], logLevel: "silent" });
    await build.write({ file: project.path("out/game.js"), sourcemap: true, banner: "// One\n// Two" });
    return project.path("out/game.js");
  },
};

/** The lines that a project prints, and its files, of which the first is the entry. */
const PROJECTS = {
  "import() runs its module when it is called, and once": [
    ["main", "after", "shared", "late", "true 1"],
    {
      "main.ts": `import { load } from "./levels"; print("main"); const first = load(); print("after");
        const late = await first; print(late === (await load()), late.n); if (false as boolean) import("./never");`,
      "levels.ts": 'export const load = () => import("./late");',
      "late.ts":
        'import { load } from "./levels"; import "./shared"; print("late"); export const n = await load.length + 1;',
      "shared.ts": 'print("shared");',
      "never.ts": 'throw new Error("never");',
    },
  ],
  "a module that awaits holds up its importers, and not its siblings": [
    ["slow begins", "quick", "slow ends", "main 1"],
    {
      "main.js": 'import { n } from "./slow.js"; import "./quick.js"; print("main", n);',
      "slow.js": 'print("slow begins"); export let n = await 0; n++; print("slow ends");',
      "quick.js": 'print("quick");',
    },
  ],
  "a module that throws rejects each import()": [
    ["ran", "broken", "broken"],
    {
      "main.js": 'for (const _ of [1, 2]) await import("./a.js").catch((error) => print(error.message));',
      "a.js": 'print("ran"); throw new Error("broken");',
    },
  ],
  "import() of a computed path": [
    ["one two three 4 menu text", 'Cannot import "./levels/9.js"'],
    {
      "main.ts": `const [a, b, c] = ["1", "2", "3"], screens = { menu: "./menu.js" };
        const all = [import(\`./levels/\${a}.js\`), import("./levels/" + b + ".ts"), import(\`./levels/\${c}\`),
          import(\`./levels/\${a}.json\`), import(screens.menu), import(\`./levels/\${a}.txt?raw\`)];
        print(...(await Promise.all(all)).map((module) => module.default));
        await import(\`./levels/\${9 * +a}.js\`).catch((error) => print(error.message.split(":")[0]));`,
      "menu.ts": 'export default "menu";',
      "levels/1.ts": 'export default "one";',
      "levels/2.ts": 'export default "two";',
      "levels/3/index.ts": 'export default "three";',
      "levels/1.json": "4",
      "levels/1.txt": "text",
      "levels/1.test.ts": 'import "node:test";',
    },
  ],
  "cycles, live bindings and namespace objects": [
    ["hoisted", "2 count,step,x"],
    {
      "main.ts": `import "./a"; import * as counter from "./counter"; import { step } from "./counter";
        export function early() { return "hoisted"; } step(); step(); print(counter.count, Object.keys(counter).join());`,
      "a.ts": 'import { early } from "./main"; print(early());',
      "counter.ts": "export const x = 0; export let count = 0; export const step = () => count++;",
    },
  ],
  "a cycle through a module that awaits": [
    ["a b c", "main 1"],
    {
      "main.js": `import "./other.js"; export default function () { return "a"; } export async function b() { return "b"; }
        export function* c() { yield "c"; } print("main", await 1);`,
      "other.js": 'import a, { b, c } from "./main.js"; print(a(), await b(), ...c());',
    },
  ],
  "types that are exported again, in every way": [
    ["a,b,n"],
    {
      "main.ts": 'import * as all from "./index"; print(Object.keys(all).join());',
      "index.ts": `import Fallback, { A, a } from "./a"; export { A, a }; export default Fallback;
        export { B as Renamed, b, Deep } from "./b"; export * from "./types"; export { Options, n } from "library";`,
      "a.ts": "export type A = 1; export const { a } = { a: 1 }; export default interface F {}",
      "b.ts": 'export interface B {} export * from "./deep"; export { A } from "./index";',
      "deep.ts": "export namespace Deep { export type T = 1 } export class b {}",
      "types.d.ts": "export interface T {}\nexport declare const ghost: number;",
      "node_modules/library/index.js": 'export * from "./n.js";',
      "node_modules/library/n.js": "export const n = 1;",
    },
  ],
  "enums, namespaces and parameter properties": [
    ["1 Up b 7 8 3 5"],
    {
      "main.ts": `import { Way, Letter, Ambient, Shapes } from "./kinds.js"; import { Declared } from "./declared";
        import sides = Shapes.sides; class P { constructor(public x: number) {} }
        print(Way.Down, Way[0], Letter.B, Ambient.Seven, Declared.Eight, sides, new P(5).x);`,
      "kinds.ts": `export enum Way { Up } export enum Way { Down = 1 } export const enum Letter { B = "b" }
        export declare const enum Ambient { Seven = 7 } export namespace Shapes { export const sides = 3; }`,
      "declared.d.ts": "export declare const enum Declared {\n  Eight = 8,\n}",
    },
  ],
  "standard decorators, `using`, and the names of classes": [
    ["method jump", "Hero Hero System", "async", "this SimpleModel has been disposed"],
    {
      "main.ts": `const log = (_: unknown, { kind, name }: DecoratorContext) => print(kind, name);
        class Hero { @log jump() {} accessor lives = 3; static first = new Hero(); } class System {}
        print(Hero.name, (() => { class Hero {} return Hero.name; })(), System.name);
        const model = new SimpleModel();
        { using held = model; await using other = { [Symbol.asyncDispose]: async () => print("async") }; }
        try { model.createBox(1, 1, 1); } catch (error) { print(error.message); }`,
    },
  ],
  "the older decorators and class fields, from a tsconfig.json that extends a package's": [
    ["design:type Number", "0"],
    {
      "main.ts": `import "./reflect.js"; const mark = () => {}; class A { @mark speed!: number; }
        print(Object.keys(new A()).length);`,
      "reflect.js": "Reflect.metadata = (key, type) => () => print(key, type.name);",
      "tsconfig.json": '// A comment\n{ "extends": "base/tsconfig.json", }',
      "node_modules/base/tsconfig.json": tsconfig({
        target: "ES2020",
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
      }),
    },
  ],
  "references, paths, baseUrl, a package's own imports, and JSX": [
    ["near far base own b:x"],
    {
      "src/main.ts": `import near from "@/deep/word"; import far from "@/word.js"; import base from "lib/base";
        import own from "#own"; import tag from "./tag.js"; print(near, far, base, own, tag);`,
      "src/word.ts": 'export default "far";',
      "src/tag.tsx": 'const h = (tag: string, { a }: { a: string }) => `${tag}:${a}`; export default <b a="x" />;',
      "deep/word.ts": 'export default "near";',
      "lib/base.mts": 'export default "base";',
      "lib/own.ts": 'export default "own";',
      "package.json": '{ "imports": { "#own": "./lib/own.js" } }',
      "tsconfig.json": '{ "files": [], "references": [{ "path": "tools" }, { "path": "config/app.json" }] }',
      "tools/tsconfig.json": tsconfig({ paths: { "@/*": ["./*"] } }),
      "config/app.json": tsconfig(
        { baseUrl: "..", paths: { "@/*": ["src/*"], "@/deep/*": ["none/*", "deep/*"] }, jsx: "react", jsxFactory: "h" },
        { include: ["../src/**/*"] },
      ),
    },
  ],
  "paths in the wrong letter case or with backslashes lead to one module": [
    ["once", "true true 2"],
    {
      "main.ts": String.raw`import a from "./Lib/Thing"; import b from ".\\lib\\THING.js"; import c from "./lib/thing.ts";
        import n from "library/Part.js"; print(a === b, b === c, n);`,
      "lib/thing.ts": 'print("once"); export default {};',
      "node_modules/library/package.json": "{}",
      "node_modules/library/part.js": "export default 2;",
    },
  ],
  "CommonJS, in the game and in packages": [
    ["1 fn compiled 1 true 5 6"],
    {
      "main.ts": `import { count } from "old"; import fn from "old/fn.js"; import compiled from "old/compiled.js";
        import { count as again } from "modern"; import own from "./own.cjs"; import typed from "./typed.cjs";
        print(count, fn(), compiled, again, own.fn === fn, own.data.n, typed);`,
      "own.cjs": 'module.exports = { fn: require("old/fn.js"), data: require("./data.json") };',
      "typed.cts": 'import data = require("./data.json"); export = data.n + 1;',
      "data.json": '{ "n": 5 }',
      "node_modules/old/index.js": "exports.count = globalThis.runs = (globalThis.runs ?? 0) + 1;",
      "node_modules/old/fn.js": 'module.exports = () => "fn";',
      "node_modules/old/compiled.js": 'exports.__esModule = true; exports.default = "compiled";',
      "node_modules/modern/index.js": 'export * from "old";',
    },
  ],
  "libraries that share a module, await, import lazily and try Node's modules": [
    ["effect", "2 lazy", 'Cannot find module "node:fs"'],
    {
      "main.js": `import { step } from "a"; import { n, lazy, tryNode } from "b"; step(); step();
        print(n, (await lazy()).word); await tryNode().catch((error) => print(error.message));`,
      "node_modules/a/index.js": 'import "./effect.js"; export * from "shared";',
      "node_modules/a/effect.js": 'print("effect");',
      "node_modules/b/index.js": `export { n } from "shared"; export const lazy = () => import("./lazy.js");
        export const tryNode = () => import("node:fs");`,
      "node_modules/b/lazy.js": 'export const word = "lazy";',
      "node_modules/shared/index.js": "export let n = await 0; export const step = () => n++;",
    },
  ],
  "files by import.meta.url, ?raw, ?url and fetch": [
    ["raw {} word word word word word 5"],
    {
      "main.ts": `import raw from "./a b/shader.glsl?raw"; import json from "./a b/data.json?raw";
        import url from "./a b/word.txt?url"; import { add } from "library";
        const own = new URL("./a b/word.txt", import.meta.url), text = async (to: string | URL) => (await fetch(to)).text();
        print(raw, json, await text(url), await text(own), ...[url, own.href, own.pathname].map((path) => fileLoader.loadTextFile(path)), add(2, 3));`,
      "a b/shader.glsl": "raw",
      "a b/data.json": "{}",
      "a b/word.txt": "word",
      "node_modules/library/index.js": `const response = fetch(new URL("add.wasm", import.meta.url));
        export const { add } = (await WebAssembly.instantiateStreaming(response)).instance.exports;`,
      "node_modules/library/add.wasm": WASM,
    },
  ],
  "Windows-1252 in scripts, JSON and text": [
    ["é € ü"],
    {
      "main.ts": latin1('import json from "./a.json"; import text from "./a.txt?raw"; print("é", json.sign, text);'),
      "a.json": latin1('{ "sign": "\x80" }'),
      "a.txt": latin1("ü"),
    },
  ],
};

describe.each(Object.entries(WAYS))("under %s", (_way, prepare) => {
  const play = async (project, entry) => {
    const player = await startPlayer();
    await player.load(await prepare(project, entry));
    return player;
  };

  test.each(Object.entries(PROJECTS))("%s", async (_name, [lines, files]) => {
    expect((await play(makeProject(files), Object.keys(files)[0])).printed).toEqual(lines);
  });

  test("three and the kit share their classes, which know the engine's", async () => {
    const source = `import { Vector3 } from "three"; import * as kit from "gameplayer";
      print(Vector3 === kit.Vector3, new Object3D().position instanceof Vector3);`;
    expect((await play(makeProject({ "main.js": source }), "main.js")).printed).toEqual(["true true"]);
  });

  test("an error's frames are those of the sources, through a library and a late module", async () => {
    const project = makeProject({
      "main.ts": 'import { call } from "library";\n\ntype A = 1;\ncall((await import("./late")).fail);',
      "late.ts": 'enum E {\n  A,\n}\nexport function fail(): void {\n    throw new Error("é" + E.A);\n}',
      "node_modules/library/index.js": "\nexport function call(task) {\n  task();\n}",
    });
    const { stack } = await play(project, "main.ts").catch((error) => error);
    const frames = stack.match(/^ +at .*/gm).map((frame) => frame.split(`${project.folder}/`)[1]?.replace(")", ""));
    expect(frames).toEqual(["late.ts:5:11", "node_modules/library/index.js:3:3", "main.ts:4:1"]);
  });
});

test("each run warns of each file that is not UTF-8, a ready bundle too", async () => {
  const project = makeProject({ "main.js": 'import "./a.js";', "a.js": latin1('print("é");') });
  const player = await startPlayer();
  for (const entry of ["main.js", "main.js", "a.js"]) await player.load(project.path(entry));
  expect(player.printed).toEqual(["é", "é", "é"]);
  expect(player.warnings).toEqual(Array(3).fill(expect.stringMatching(/a\.js is not UTF-8/)));
});

test("fetch answers from the game's files as a server would", async () => {
  const player = await startPlayer({ root: makeProject({ "assets/a b.json": '{ "n": 1 }' }).folder });
  const { fetch } = player.globals;
  for (const address of ["assets/a b.json", "./assets/a%20b.json?v=2#top", "/assets/a b.json", "Assets\\A B.json"]) {
    const response = await fetch(address);
    expect([response.status, response.headers.get("content-type"), (await response.json()).n]).toEqual([
      200,
      "application/json",
      1,
    ]);
  }
  expect(await fetch("assets/none.json")).toMatchObject({ ok: false, status: 404 });
  expect((await fetch("assets")).status).toBe(404);
  expect((await fetch("assets/a b.json", { method: "POST" })).status).toBe(405);
});

test("any declaration of a script's hides any global, and `var` leaves only the first ones in place", async () => {
  const player = await startPlayer();
  const names = Object.getOwnPropertyNames(player.globals).filter((name) => /^[A-Z]/.test(name));
  const engine = names.filter((name) => !(name in globalThis));
  for (const declare of [
    (name) => `class ${name} {}`,
    (name) => `const ${name} = class {};`,
    (name) => `function ${name}() {}`,
  ]) {
    await player.loadSource(
      `${engine.map(declare).join("\n")}\nlongest = Math.max(...[${engine}].map((own) => String(own).length));`,
    );
    expect(player.globals.longest).toBeLessThan(60);
  }
  await player.loadSource(
    `var ${engine};\nleft = Object.entries({ ${engine} }).filter(([, value]) => value).map(([name]) => name);`,
  );
  // The classes of version 0.1.
  expect(player.globals.left).toHaveLength(59);
  expect(player.globals.left).toContain("Scene");
});
