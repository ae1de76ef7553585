import * as three from "three";
import * as kit from "../../dist/kit.js";

// The "three" package's prebuilt classes stand for the engine's: the same code, but other objects.
const FLAGGED = ["Vector2", "Vector3", "Quaternion", "Euler", "Matrix4", "Color"];

test.each(FLAGGED)("%s recognises another copy's instances, and nothing else", (name) => {
  expect(kit[name]).not.toBe(three[name]);
  expect(new kit[name]() instanceof kit[name]).toBe(true);
  expect(FLAGGED.filter((other) => new three[other]() instanceof kit[name])).toEqual([name]);
  expect([null, undefined, 1, "a", { x: 0, y: 0, z: 0 }].filter((value) => value instanceof kit[name])).toEqual([]);
});

test("a subclass keeps the ordinary instanceof", () => {
  class Velocity extends kit.Vector3 {}
  const values = [new Velocity(), new kit.Vector3(), new three.Vector3()];
  expect(values.map((value) => value instanceof Velocity)).toEqual([true, false, false]);
  expect(new Velocity() instanceof kit.Vector3).toBe(true);
});
