// What the tour's pictures should show, worked out with three's ray caster and the formulas.
import * as THREE from "three";
import { pixelAt } from "../support/player.js";

export const toByte = (linear) =>
  255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.min(linear, 1) ** (1 / 2.4) - 0.055);

/** The largest difference between two colours' channels. */
export const difference = (actual, expected) => Math.max(...expected.map((value, i) => Math.abs(actual[i] - value)));

/** A 45° camera that looks at the origin. */
export function cameraAt(eye, { width, height }) {
  const camera = new THREE.PerspectiveCamera(45, width / height);
  camera.position.set(...eye);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  return camera;
}

/** Every third pixel each way, as its `colour` and the `caster` whose ray passes through its centre. */
export function samplesOf(picture, eye = [0, 0, 7]) {
  const camera = cameraAt(eye, picture);
  const samples = [];
  for (let y = 1; y < picture.height; y += 3) {
    for (let x = 1; x < picture.width; x += 3) {
      const caster = new THREE.Raycaster();
      caster.setFromCamera({ x: (2 * x + 1) / picture.width - 1, y: 1 - (2 * y + 1) / picture.height }, camera);
      samples.push({ colour: pixelAt(picture, x, y), caster });
    }
  }
  return samples;
}

/** The share of samples that pass a test. Too few samples would prove nothing, so they fail. */
export function shareOf(samples, passes) {
  expect(samples.length).toBeGreaterThan(20);
  return samples.filter(passes).length / samples.length;
}

/** The texel at `u` from the left and `v` from the top, both 0 to 1. */
export function texelAt(image, u, v) {
  const index = (share, size) => THREE.MathUtils.clamp(Math.floor(share * size), 0, size - 1);
  return pixelAt(image, index(u, image.width), index(v, image.height)).slice(0, 3);
}

/** As `texelAt`, but blended from the four nearest texels. */
function bilinearAt(image, u, v) {
  const [x, y] = [u * image.width - 0.5, v * image.height - 0.5];
  const sum = [0, 0, 0];
  for (const column of [Math.floor(x), Math.floor(x) + 1]) {
    for (const row of [Math.floor(y), Math.floor(y) + 1]) {
      const weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
      const texel = texelAt(image, (column + 0.5) / image.width, (row + 0.5) / image.height);
      texel.forEach((value, channel) => (sum[channel] += weight * value));
    }
  }
  return sum;
}

/** A cube map's colour, by the table in section 8.13 of the OpenGL specification. */
export function cubeTexel(faces, { x, y, z }) {
  const major = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  const face = [x, -x, y, -y, z, -z].indexOf(major);
  const s = [-z, z, x, x, x, -x][face];
  const t = [-y, -y, z, -z, -y, -y][face];
  return bilinearAt(faces[face], (s / major + 1) / 2, (t / major + 1) / 2);
}

/** The box, sphere and ground of the SimpleModel snippet. */
export function simpleModels() {
  const box = new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2));
  box.translateX(-1.5).rotateOnAxis(new THREE.Vector3(1, 1, 0).normalize(), 1);
  const sphere = new THREE.Mesh(new THREE.SphereGeometry(1, 32, 16, Math.PI / 2)).translateX(1.5);
  const ground = new THREE.Mesh(new THREE.PlaneGeometry(10, 10)).translateY(-1.7).rotateX(-Math.PI / 2);
  for (const mesh of [box, sphere, ground]) mesh.updateMatrixWorld();
  return { box, sphere, ground };
}

/** The pixel edges of the box around all that differs from the top left pixel. */
export function silhouetteOf(picture) {
  const background = pixelAt(picture, 0, 0);
  const box = new THREE.Box2();
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      if (difference(pixelAt(picture, x, y), background) > 8) box.expandByPoint({ x, y });
    }
  }
  expect(box.isEmpty()).toBe(false);
  return { left: box.min.x, right: box.max.x + 1, top: box.min.y, bottom: box.max.y + 1 };
}
