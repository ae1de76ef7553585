import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { startStage } from "../support/stage.js";
import { isClear } from "./misuse/verdict.js";

test("random misuse of the whole API ends in success or a clear error", () => {
  const fuzzer = fileURLToPath(new URL("api-fuzz.js", import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [fuzzer], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [, succeeded] = /of which (\d+) succeeded/.exec(stdout);
  expect(Number(succeeded)).toBeGreaterThan(400);
}, 180_000);

test.each([
  ["Scene.add: object must be an Object3D, not 1", true],
  ["this Scene has been disposed", true],
  ["Cannot read properties of undefined (reading 'x')", false],
  ["Scene.add: x is not a function", false],
  ["out of range", false],
])("the verdict on %j is %j", (message, verdict) => {
  expect(isClear(new TypeError(message))).toBe(verdict);
});

test("a 2D context's errors name the method", async () => {
  const { engine } = await startStage();
  const context = new engine.OffscreenCanvas(2, 2).getContext("2d");
  expect(() => context.moveTo(1)).toThrow(/^OffscreenCanvasRenderingContext2D\.moveTo: 2 arguments/);
});

test("a bare UIElement shows nothing", async () => {
  const { engine, draw } = await startStage();
  const before = await draw();
  const area = new engine.UIArea().setSize(64, 64);
  area.add(new engine.UIElement());
  engine.UIManager.add(area);
  expect(await draw()).toEqual(before);
});

test("errors from the addon and from gradients name the method", async () => {
  const { engine, renderer, scene, camera } = await startStage();
  new engine.Scene().add(scene);
  expect(() => renderer.render(scene, camera)).toThrow(/^GLRenderer\.render: a scene that lies inside another/);
  const context = new engine.OffscreenCanvas(2, 2).getContext("2d");
  const gradient = context.createLinearGradient(0, 0, 1, 1);
  expect(() => gradient.addColorStop(3, "red")).toThrow(/^CanvasGradient\.addColorStop: .*range/);
  expect(() => (context.filter = Symbol())).toThrow(/filter: a value must be a number or a string/);
});

test("geometry in a transferred buffer is refused", async () => {
  const { engine } = await startStage();
  const positions = new Uint16Array(9);
  structuredClone(positions.buffer, { transfer: [positions.buffer] });
  expect(() => new engine.SimpleModel().setGeometry({ positions })).toThrow(/setGeometry: positions .* transferred/);
});
