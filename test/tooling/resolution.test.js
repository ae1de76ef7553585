import { play } from "./project.js";

test("paths find TypeScript files, with or without an ending, and a folder's index", async () => {
  const { result } = await play({
    "main.ts": `import a from "./a.js"; import b from "./b"; import c from "./c"; import d from "./d.ts";
      import { Shape } from "./shape.js"; result = [a, b, c, d] as Shape;`,
    "a.ts": "export default 1;",
    "b.ts": "export default 2;",
    "c/index.ts": "export default 3;",
    "d.ts": "export default 4;",
    "shape.ts": "export type Shape = number[];",
  });
  expect(result).toEqual([1, 2, 3, 4]);
});

test("npm packages resolve as ES modules, CommonJS and JSON", async () => {
  const { result } = await play({
    "src/main.js": `import { modern } from "modern"; import old, { named } from "old"; import data from "old/data.json";
      result = [modern, old.mode, named, data.n, old.fallback];`,
    "node_modules/modern/package.json": '{ "type": "module", "exports": { "import": "./lib.js" } }',
    "node_modules/modern/lib.js": "export const modern = 1;",
    "node_modules/old/package.json": '{ "main": "node.js", "browser": "web.js" }',
    "node_modules/old/data.json": '{ "n": 4 }',
    "node_modules/old/web.js": `exports.mode = process.env.NODE_ENV; exports.named = require("./data.json").n - 1;
      if (typeof process === "object") require("fs");
      try { require("optional"); } catch (error) { exports.fallback = error.message; }`,
  });
  expect(result).toEqual([1, "production", 3, 4, 'Cannot find module "optional"']);
});

test("a CommonJS entry is bundled", async () => {
  const globals = await play({ "main.cjs": 'result = require("./a.cjs");', "a.cjs": "module.exports = 5;" });
  expect(globals.result).toBe(5);
});

test("the kit, three and its addons need no installing, share their classes, and leave the engine's alone", async () => {
  const { result } = await play(
    {
      "main.js": `import { Vector3 } from "gameplayer"; import * as THREE from "three";
        import { RoundedBoxGeometry } from "three/addons/geometries/RoundedBoxGeometry.js";
        result = [Vector3 === THREE.Vector3, new RoundedBoxGeometry() instanceof THREE.BufferGeometry,
          new THREE.Object3D().isObject3D, Object3D];`,
    },
    { Object3D: "the engine's" },
  );
  expect(result).toEqual([true, true, true, "the engine's"]);
});

test("a game's own three wins, and the kit keeps its own", async () => {
  const { result } = await play({
    "main.js": `import { REVISION } from "three"; import { Vector3 } from "gameplayer";
      result = [REVISION, new Vector3(3, 4, 0).length()];`,
    "node_modules/three/package.json": '{ "main": "index.js" }',
    "node_modules/three/index.js": 'export const REVISION = "own";',
  });
  expect(result).toEqual(["own", 5]);
});

test("Three.V8's paths lead to the kit, unless the game has such a file", async () => {
  const { result } = await play({
    "main.js": `import * as kit from "gameplayer";
      import { view } from "./view.js"; import { OrbitControls } from "./controls/OrbitControls.js";
      import { Matrix4 } from "./math/Matrix4.js"; import { clamp } from "./math/MathUtils.js";
      import { Vector3 } from "./math/Vector3.js"; import { Clock } from "./lib/clock.js";
      result = [view === kit.view, OrbitControls === kit.OrbitControls, Matrix4 === kit.Matrix4, Clock === kit.Clock,
        clamp(5, 0, 2), Vector3];`,
    "lib/clock.js": 'export { Clock } from "../utils/Clock.js";',
    "math/Vector3.js": 'export const Vector3 = "own";',
  });
  expect(result).toEqual([true, true, true, true, 2, "own"]);
});
