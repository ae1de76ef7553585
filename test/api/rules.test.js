import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startPlayer } from "../support/player.js";
import { expectColor, startStage } from "../support/stage.js";

function errorOf(task) {
  try {
    task();
  } catch ({ name, message }) {
    return `${name}: ${message}`;
  }
}

test.each([
  [
    (e) => new e.Object3D().setPosition(1, "2", 3),
    'TypeError: Object3D.setPosition: y must be a finite number, not "2"',
  ],
  [(e) => new e.Object3D().rotateY(NaN), "RangeError: Object3D.rotateY: angle must be a finite number, not NaN"],
  [(e) => (new e.Object3D().position.x = NaN), "RangeError: Object3D.position: x must be a finite number, not NaN"],
  [
    (e) => new e.Object3D().add(new e.AmbientLight()),
    "TypeError: Object3D.add: object must be an Object3D, not an AmbientLight",
  ],
  [
    (e) => new e.SimpleModel().createBox(1, NaN, 1),
    "RangeError: SimpleModel.createBox: height must be a finite number, not NaN",
  ],
  [(e) => new e.PerspectiveCamera(45, 1, 2, 1), "RangeError: new PerspectiveCamera: far must be beyond near, not 1"],
  [
    (e) => new e.GLRenderer().render(new e.Scene()),
    "TypeError: GLRenderer.render: camera must be a Camera, not undefined",
  ],
  [(e) => e.setCallback("render", 3), "TypeError: setCallback: callback must be a function, not 3"],
])("a wrong argument names the method, the argument and the rule: %#", async (misuse, expected) => {
  const { globals } = await startPlayer();
  expect(errorOf(() => misuse(globals))).toBe(expected);
});

test.each([
  ["Scene", "background"],
  ["SimpleModel", "position"],
  ["GLTFModel", "minPos"],
  ["PerspectiveCamera", "projectionMatrix"],
  ["DirectionalLight", "intensity"],
  ["HemisphereLight", "skyColor"],
  ["ColorBackground", "color"],
  ["Image", "width"],
  ["CubeImage", "width"],
])("a %s may be disposed twice, and then names its class when used", async (name, property) => {
  const object = new (await startPlayer()).globals[name]();
  object.dispose();
  object.dispose();
  expect(errorOf(() => object[property])).toBe(`Error: this ${name} has been disposed`);
});

test("a vector kept from a disposed object cannot reach the one that takes its slot", async () => {
  const { Object3D } = (await startPlayer()).globals;
  const first = new Object3D();
  const { position } = first;
  first.dispose();
  const second = new Object3D();
  expect(() => (position.x = 5)).toThrow("disposed");
  expect(second.position.x).toBe(0);
});

test("a script's own properties do not disturb an object", async () => {
  const stage = await startStage();
  stage.ambient();
  Object.assign(stage.add("Box", 1, 1, 1), { handle: 1, slot: 2, id: 3, geometry: 4, settings: 5 }).translateX(1);
  await stage.draw();
  expectColor(stage.at(1, 0), 1);
});

test("a screenshot holds what has been drawn so far, top row first", async () => {
  const stage = await startStage({ msaa: 4 });
  stage.ambient();
  stage.add("Plane", 4, 2).translateY(1);
  stage.renderer.render(stage.scene, stage.camera);
  const { width, height, data } = stage.engine.gamePlayer.screenshot();
  expect([width, height, data[0], data.at(-4)]).toEqual([64, 64, 255, 0]);
});

test("files and text are read as people save them", async () => {
  const root = mkdtempSync(join(tmpdir(), "files é "));
  mkdirSync(join(root, "Data"));
  writeFileSync(join(root, "Data/bom.txt"), "\ufeffé你\r\n");
  writeFileSync(join(root, "wide.txt"), Buffer.from("\ufeffé你", "utf16le"));
  const { fileLoader, text, ArrayBuffer } = (await startPlayer({ root })).globals;
  expect(fileLoader.loadTextFile("data\\BOM.txt")).toBe("é你\r\n");
  expect(fileLoader.loadTextFile("wide.txt")).toBe("é你");
  expect(fileLoader.loadBinaryFile("wide.txt").constructor).toBe(ArrayBuffer);
  expect([...new Uint8Array(text.toUTF8Buffer("é"))]).toEqual([0xc3, 0xa9]);
  expect(text.fromUTF8Buffer(Uint8Array.of(0, 0xc3, 0xa9).subarray(1))).toBe("é");
  expect(() => fileLoader.loadTextFile("Data")).toThrow("Cannot load Data: it is a folder");
  expect(() => fileLoader.loadTextFile("absent")).toThrow(`Cannot load absent: no such file in ${root}`);
  rmSync(root, { recursive: true });
});
