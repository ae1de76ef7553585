import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { startPlayer } from "../support/player.js";
import { evaluate, loadBundler, makeProject, node, repository } from "./project.js";

const ts = createRequire(import.meta.url)("typescript");
const { buildBundle, prepareScript } = loadBundler();

const GAME = `import { Clock, OrbitControls, Vector3, view } from "gameplayer";
import { Quaternion } from "./math/Quaternion.js";
import { MathUtils } from "three";
setCallback("init", async (width, height) => {
  const camera: PerspectiveCamera = new PerspectiveCamera(45, width / height);
  const position: Vector3 = camera.position;
  camera.quaternion.copy(new Quaternion());
  new OrbitControls(camera, view).target.copy(position);
  view.addEventListener("wheel", (event) => print(MathUtils.clamp(event.deltaY, -1, 1)));
  const id: number = setTimeout(() => console.log(new Clock().getDelta(), performance.now()), 1);
  clearTimeout(id);
  print(new TextDecoder().decode(await (await fetch(new URL("a", import.meta.url))).arrayBuffer()));
});`;

async function build(files) {
  const project = makeProject(files);
  await buildBundle(project.path("main.ts"), project.path("out/game.js"));
  return project;
}

describe("build", () => {
  test("accepts a game that has installed nothing, and writes a ready bundle with its map", async () => {
    const project = await build({ "main.ts": GAME });
    const { code, map, inputs } = await prepareScript(project.path("out/game.js"));
    expect(inputs).toEqual([project.path("out/game.js")]);
    expect(map.sourcesContent[map.sources.indexOf(project.path("main.ts"))]).toBe(GAME);
    expect(JSON.parse(project.read("out/game.js.map")).sources).toContain("../main.ts");
    const names = [];
    evaluate(code, { setCallback: (name) => names.push(name) });
    expect(names).toEqual(["init"]);
  });

  test("reports each type error by its line, and writes nothing", async () => {
    const faults = [
      'new PerspectiveCamera("wide");',
      "document.title;",
      "process.exit();",
      "new OrbitControls(new Scene(), view);",
      'view.addEventListener("pointerdown", (event) => event.deltaY);',
      "export function untyped(a) {}",
    ];
    const project = makeProject({
      "main.ts": ['import { OrbitControls, view } from "gameplayer";', ...faults].join("\n"),
    });
    const error = await buildBundle(project.path("main.ts"), project.path("game.js")).catch((thrown) => thrown);
    expect(error.name).toBe("BundleError");
    expect([...error.message.matchAll(/main\.ts:(\d+):/g)].map((match) => Number(match[1]))).toEqual([
      2, 3, 4, 5, 6, 7,
    ]);
    expect(fs.readdirSync(project.folder)).toEqual(["main.ts"]);
  });

  test("goes by the game's own tsconfig.json and declaration files", async () => {
    const project = await build({
      "main.ts": "function twice(a) { return 2 * a; }\nscore = twice(2);",
      "own.d.ts": "declare var score: number;",
      "tsconfig.json": '{ "compilerOptions": { "strict": false } }',
    });
    expect(evaluate(project.read("out/game.js"))).toEqual({ score: 4 });
  });

  test("lets a name that the game declares win over a global, in a script or in a declaration file", async () => {
    const project = await build({
      "main.ts": `class Fog { thickness = 1; } const Sprite = 2; interface Label { own: true } enum Lines { One = 4 }
        const label: Label = { own: true }, light: Light = { watts: 8 };
        Voice = new Fog().thickness + Sprite + Lines.One + light.watts + Sound.length;
        declare global { var Voice: number; var Sound: string[] }
        export const lamp: () => Camera = () => new Camera("own");`,
      "own.d.ts": "interface Light { watts: number }\ndeclare class Camera { constructor(name: string); own: true }",
      "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
    });
    expect(evaluate(project.read("out/game.js"), { Sound: [] }).Voice).toBe(15);
  });

  test("accepts what `run` does: references, loose paths, re-exported types, `using` and `?raw`", async () => {
    const project = await build({
      "main.ts": `import { word, type Shape } from "@/parts"; import text from "./a.txt?raw"; import { n } from ".\\\\Src\\\\N";
        export const free = (shape: Shape) => { using model = new SimpleModel(); };
        result = word + text.toUpperCase() + n.toFixed(); declare global { var result: string }`,
      "a.txt": "b",
      "src/n.ts": "export const n = 3;",
      "src/parts/index.ts": 'export { Shape, word } from "./shape";',
      "src/parts/shape.ts": 'export interface Shape {}\nexport const word = "a";',
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": '{ "compilerOptions": { "composite": true, "paths": { "@/*": ["./src/*"] } } }',
    });
    expect(evaluate(project.read("out/game.js")).result).toBe("aB3");
  });

  test("refuses to overwrite a source", async () => {
    const project = makeProject({ "main.js": "a = 1;" });
    await expect(buildBundle(project.path("main.js"), project.path("main.js"))).rejects.toThrow(/own sources/);
    expect(project.read("main.js")).toBe("a = 1;");
  });
});

test("plain tsc finds the types of an installed package, for games and for the host library", () => {
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, lib: ["ES2023"], module: "NodeNext" };
  const project = makeProject({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, types: ["gameplayer"] } }),
    "game.ts": 'new Scene().add(new SimpleModel());\nnew Scene().add("wrong");',
    "host.ts": 'import { GamePlayer } from "gameplayer/host";\nnew GamePlayer({ width: "wrong" });',
  });
  fs.mkdirSync(project.path("node_modules"));
  fs.symlinkSync(repository, project.path("node_modules/gameplayer"));
  const { stdout } = node([path.join(repository, "node_modules/typescript/bin/tsc")], { cwd: project.folder });
  expect(stdout.match(/^\w+\.ts\(\d+/gm)).toEqual(["game.ts(2", "host.ts(2"]);
});

describe("the declared globals", () => {
  let checker, declared;
  beforeAll(() => {
    const index = path.join(repository, "dist/types/index.d.ts");
    const options = { lib: ["lib.es2023.d.ts"], types: [], module: ts.ModuleKind.Preserve };
    const program = ts.createProgram([index], options);
    checker = program.getTypeChecker();
    declared = checker
      .getSymbolsInScope(program.getSourceFile(index), ts.SymbolFlags.Value)
      .filter((symbol) => /\/(web-)?globals\.d\.ts$/.test(symbol.valueDeclaration?.getSourceFile().fileName));
  });

  test("all exist in a script", async () => {
    const { globals } = await startPlayer();
    const names = declared.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["Scene", "gamePlayer", "setCallback", "fetch"]));
    expect(names.filter((name) => globals[name] === undefined)).toEqual([]);
  });

  test("all have doc comments", () => {
    const bare = declared.filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
    expect(bare.map(({ name }) => name)).toEqual([]);
  });
});
