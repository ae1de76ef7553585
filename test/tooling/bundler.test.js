import { SourceMap } from "node:module";
import { startPlayer } from "../support/player.js";
import { evaluate, loadBundler, makeProject, play } from "./project.js";

const { prepareScript } = loadBundler();

describe("a bundle", () => {
  test("is sloppy, exports nothing and keeps its declarations to itself", async () => {
    const globals = await play({ "main.ts": "export const own: number = 2; undeclared = own;" });
    expect(globals).toEqual({ undeclared: 2 });
  });

  test("of a TypeScript file without imports is sloppy too, and its types are not checked", async () => {
    expect(await play({ "main.ts": 'const n: number = "text"; result = n;' })).toEqual({ result: "text" });
  });

  test("keeps calls, reads and writes whose results go unused", async () => {
    const log = [];
    const spy = () =>
      new Proxy({}, { get: (_, key) => void log.push(`get ${key}`), set: (_, key) => log.push(`set ${key}`) });
    const source = `import "./side.js";
      const image = new Image(); image.width; image.name = "a";
      const { height } = image; performance.timeOrigin; /* @__PURE__ */ now();`;
    const Image = function () {
      return spy();
    };
    await play(
      { "main.js": source, "side.js": "gamePlayer.title = 1;", "package.json": '{ "sideEffects": false }' },
      { Image, gamePlayer: spy(), performance: spy(), now: () => log.push("now") },
    );
    expect(log).toEqual(["set title", "get width", "set name", "get height", "get timeOrigin", "now"]);
  });

  test("with top-level await holds back init until the modules have run", async () => {
    const player = await startPlayer();
    const source = `setCallback("init", (w, h) => print(value, w, h));
      const value = await new Promise((resolve) => setTimeout(resolve, 20, "loaded"));`;
    await player.load(makeProject({ "main.js": source }).path("main.js"));
    expect(player.printed).toEqual(["loaded 64 64"]);
  });

  test("inlines dynamic imports and import.meta", async () => {
    const files = {
      "main.js": 'result = import("./late.js");',
      "late.js": "export const url = import.meta.url, { filename } = import.meta;",
    };
    const { url, filename } = await (await play(files)).result;
    expect(filename).toMatch(/^\/.*\/late\.js$/);
    expect(url).toBe(`file://${filename}`);
  });

  test("maps back to the TypeScript line, and lists its inputs", async () => {
    const library = "interface A {\r\n  a: 1;\r\n}\r\n\r\nexport function f(): void {\r\n  marker();\r\n}\r\n";
    const project = makeProject({ "main.ts": 'import { f } from "./lib/f.js";\nf();', "lib/f.ts": library });
    const { code, map, inputs } = await prepareScript(project.path("main.ts"));
    const lines = code.split("\n");
    const line = lines.findIndex((text) => text.includes("marker"));
    const origin = new SourceMap(map).findEntry(line, lines[line].indexOf("marker"));
    expect(origin).toMatchObject({ originalSource: project.path("lib/f.ts"), originalLine: 5, originalColumn: 2 });
    expect(map.sourcesContent[map.sources.indexOf(project.path("lib/f.ts"))]).toBe(library);
    expect(inputs.toSorted()).toEqual([project.path("lib/f.ts"), project.path("main.ts")]);
  });

  test("follows the decorators and paths of the game's tsconfig.json", async () => {
    const compilerOptions = { experimentalDecorators: true, paths: { "@game/*": ["./lib/*"] } };
    const { result } = await play({
      "main.ts": 'import { mark } from "@game/mark"; class A { @mark jump() {} }',
      "lib/mark.ts": "export function mark(_: object, key: string) { result = key; }",
      "tsconfig.json": JSON.stringify({ compilerOptions }),
    });
    expect(result).toBe("jump");
  });
});

describe.each([
  ["UTF-8 with a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE with a BOM", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE with a BOM", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16LE without a BOM", (text) => Buffer.from(text, "utf16le")],
])("%s", (_name, encode) => {
  test("works as a ready bundle", async () => {
    expect(await play({ "main.js": encode('// é\r\nresult = "é漢😀";\r\n') })).toEqual({ result: "é漢😀" });
  });

  test("works as TypeScript, JavaScript and JSON", async () => {
    const { result } = await play({
      "main.ts": encode('import { a } from "./a.js";\r\nimport b from "./b.json";\r\nresult = a + b.text + "é";'),
      "a.js": encode('export const a = "漢";'),
      "b.json": encode('{ "text": "😀" }'),
    });
    expect(result).toBe("漢😀é");
  });
});

describe("a ready bundle", () => {
  test.each([
    '// import { a } from "./a.js";\nresult = 1;',
    '/*\nimport("./a.js");\nexport default 1;\n*/ result = 1;',
    "const text = `\nimport a from 'a';\n` + 'import(\"a\")' + /import(a)/; result = 1;",
    "const loader = { import(a) { return a; } }; result = loader.import(1);",
    "#!/usr/bin/env gameplayer\nwith ({ a: 01 }) result = a;",
  ])("passes through unchanged: %s", async (source) => {
    const { code, map } = await prepareScript(makeProject({ "main.js": source }).path("main.js"));
    expect(code).toBe(source);
    expect(map).toBeUndefined();
    expect(evaluate(code).result).toBe(1);
  });

  const map = JSON.stringify({ version: 3, sources: ["../src/a.ts"], names: [], mappings: "AAAA" });
  test.each([
    ["beside it", "game.js.map"],
    ["inside it", `data:application/json;charset=utf-8;base64,${btoa(map)}`],
  ])("brings the map that is %s", async (_where, url) => {
    const project = makeProject({ "out/game.js": `a = 1;\n//# sourceMappingURL=${url}\n`, "out/game.js.map": map });
    const prepared = await prepareScript(project.path("out/game.js"));
    expect(prepared.map).toMatchObject({ sources: [project.path("src/a.ts")], mappings: "AAAA" });
  });

  test("runs though its map is broken", async () => {
    expect(await play({ "a.js": "a = 1;\n//# sourceMappingURL=a.map", "a.map": "{" })).toEqual({ a: 1 });
  });
});

test.each([
  [{ "main.ts": "let a = 1;\nlet b: = 2;" }, /main\.ts:2:8: Unexpected "="/],
  [{ "main.js": "let a = 1;\nlet b = (;" }, /main\.js:2:10: Expression expected/],
  [
    { "main.js": 'import "./b.ts";', "b.ts": '\n\nimport "./gone.js";' },
    /b\.ts:3: cannot import "\.\/gone\.js": no such/,
  ],
  [{ "main.js": 'import "@some/package/file.js";' }, /main\.js:1: .*npm install @some\/package"/],
  [{ "main.js": 'import "node:fs";' }, /main\.js:1: .*no access to Node's modules/],
  [
    { "main.ts": 'type A = 1;\n\nimport { Nope } from "gameplayer";\nNope();' },
    /main\.ts:3:\d+: "Nope" .* "gameplayer"/,
  ],
  [{ "main.js": 'import a from "./a.json"; f(a);', "a.json": '{\n"a": 1,\n}' }, /a\.json:3: Expected/],
  [{ "main.ts": "", "tsconfig.json": '{\n"compilerOptions": { "strict": 3 } }' }, /tsconfig\.json:2:\d+: .*strict/],
])("a fault names its file, line and cause: %j", async (files, message) => {
  await expect(play(files)).rejects.toMatchObject({ name: "BundleError", message: expect.stringMatching(message) });
});

test("an entry that is missing or a folder is named", async () => {
  const project = makeProject();
  await expect(prepareScript(project.path("gone.ts"))).rejects.toThrow(/gone\.ts: cannot read the file: no such file/);
  await expect(prepareScript(project.folder)).rejects.toThrow(/it is a folder/);
});
