import * as THREE from "three";
import { expectColor, startStage } from "../support/stage.js";

let stage;
beforeEach(async () => (stage = await startStage()));

const unlit = (model) => Object.assign(model, { unlit: true });
const custom = (geometry) => unlit(stage.add("Plane", 1, 1).setGeometry(geometry));
const quarters = () => stage.image(16, 16, (x, y) => [x < 8 ? 255 : 0, y < 8 ? 255 : 0, 255, 255]);
const TRIANGLE = [-2, -2, 0, 2, -2, 0, 0, 2, 0];

test("a texture is upright on a three geometry", async () => {
  custom(new THREE.PlaneGeometry(4, 4)).setColorTexture(quarters());
  await stage.draw();
  expectColor(stage.at(-1, 1), [1, 1, 1]);
  expectColor(stage.at(1, -1), [0, 0, 1]);
});

test("interleaved and normalised attributes are read", async () => {
  const buffer = new THREE.InterleavedBuffer(new Float32Array([9, -2, -2, 0, 9, 2, -2, 0, 9, 0, 2, 0]), 4);
  const colors = new THREE.BufferAttribute(new Uint8Array([255, 51, 0, 255, 51, 0, 255, 51, 0]), 3, true);
  const positions = new THREE.InterleavedBufferAttribute(buffer, 3, 1);
  custom(new THREE.BufferGeometry().setAttribute("position", positions).setAttribute("color", colors));
  await stage.draw();
  expectColor(stage.at(0, 0), [1, 0.2, 0]);
  expectColor(stage.at(1.5, 1.5), 0);
});

test("geometry can be replaced, and emptied", async () => {
  const model = custom({ positions: TRIANGLE });
  await stage.draw();
  expectColor(stage.at(0, 0), 1);
  for (const empty of [{ positions: [] }, { positions: TRIANGLE, indices: [] }]) {
    model.setGeometry(empty);
    await stage.draw();
    expectColor(stage.at(0, 0), 0);
  }
});

test.each([
  [{}, /positions must be an array/],
  [{ positions: [0, NaN, 0] }, /positions\[1\] must be a finite number/],
  [{ positions: [0, 0, 0] }, /3 vertices for each triangle/],
  [{ positions: TRIANGLE, uvs: [0, 0] }, /uvs must have 2 numbers for each of the 3 vertices/],
  [{ positions: TRIANGLE, indices: [0, 1, 3] }, /indices\[2\] must be a whole number from 0 to 2/],
])("bad geometry is refused: %j", (geometry, message) => expect(() => custom(geometry)).toThrow(message));

test.each([[[0.5, 1.5, 2, 7]], [[0, 1, 3, 32]]])("a cylinder %j looks like three's", async (size) => {
  const sun = stage.sun([1, 2, 3], 2);
  const model = stage.add("Cylinder", ...size).setColorTexture(quarters());
  for (const tilt of [0.7, -0.7]) {
    model.rotation.set(tilt, 0.3, 0);
    model.createCylinder(...size);
    const ours = (await stage.draw()).data.slice();
    model.setGeometry(new THREE.CylinderGeometry(...size));
    const theirs = (await stage.draw()).data;
    expect(ours.filter((byte, i) => i % 4 === 2 && byte > 50).length).toBeGreaterThan(ours.length / 100);
    expect(ours.filter((byte, i) => Math.abs(byte - theirs[i]) > 3).length).toBeLessThan(ours.length / 1000);
  }
  sun.dispose();
});

test("emissive needs no light, opacity blends, and a clone keeps both for itself", async () => {
  const model = stage.add("Plane", 1, 1).setEmissive(0.8, 0.4, 0);
  model.opacity = 0.5;
  stage.scene.add(model.clone().setPosition(1.2, 0, 0));
  model.opacity = 1;
  model.emissive.z = 1;
  await stage.draw();
  expectColor(stage.at(0, 0), [0.8, 0.4, 1]);
  expectColor(stage.at(1.2, 0), [0.4, 0.2, 0]);
});

test("doubleSided shows the back", async () => {
  const model = unlit(stage.add("Plane", 2, 2)).rotateY(Math.PI);
  await stage.draw();
  expectColor(stage.at(0, 0), 0);
  model.doubleSided = true;
  await stage.draw();
  expectColor(stage.at(0, 0), 1);
});

test.each([
  [{}, 1, 1],
  [{ transparent: true }, 0.2, 0.8],
  [{ alphaTest: 0.5 }, 0, 1],
])("a texture's alpha with %j", async (settings, left, right) => {
  const image = stage.image(16, 1, (x) => [255, 255, 255, x < 8 ? 51 : 204]);
  Object.assign(unlit(stage.add("Plane", 4, 4)).setColorTexture(image), settings);
  await stage.draw();
  expectColor(stage.at(-1, 0), left);
  expectColor(stage.at(1, 0), right);
});
