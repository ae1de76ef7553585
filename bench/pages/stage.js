/* global document, requestAnimationFrame */
import * as THREE from "three";
import {
  AMBIENT,
  BACKGROUND,
  CAMERA,
  cameraPlace,
  COLOR_COUNT,
  colorOf,
  HEIGHT,
  placeOf,
  SUN,
  WIDTH,
} from "../layout.js";

/** @import { Grid, Orbit } from "../layout.js" */

export const renderer = new THREE.WebGLRenderer({ antialias: false });
renderer.setSize(WIDTH, HEIGHT);
document.body.append(renderer.domElement);

export function createScene() {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(...BACKGROUND);
  return scene;
}

/**
 * Adds the ambient light and the sun, and returns the sun.
 * @param {THREE.Scene} scene
 */
export function addLights(scene) {
  const sun = new THREE.DirectionalLight(0xffffff, SUN.intensity);
  sun.position.set(...SUN.position);
  // three.js's ambient light is irradiance, and ours radiance.
  scene.add(new THREE.AmbientLight(0xffffff, AMBIENT * Math.PI), sun);
  return sun;
}

/** @param {number} index */
export const materialOf = (index) => new THREE.MeshStandardMaterial({ color: new THREE.Color(...colorOf(index)) });

/**
 * A mesh for each box. They share one geometry, and a material for each colour.
 * @param {THREE.Scene} scene
 * @param {Grid} grid
 */
export function addBoxes(scene, grid) {
  const geometry = new THREE.BoxGeometry(1, 1, 1);
  const materials = Array.from({ length: COLOR_COUNT }, (_, index) => materialOf(index));
  return Array.from({ length: grid.count }, (_, index) => {
    const box = new THREE.Mesh(geometry, materials[index % COLOR_COUNT]);
    box.position.set(...placeOf(index, grid));
    scene.add(box);
    return box;
  });
}

/** Chromium's `finish` only flushes. A read has to wait. */
function waitForGpu() {
  const gl = renderer.getContext();
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

/** Lets the browser composite what has been drawn, so that this work stays out of the next timing. */
async function waitForCompositor() {
  for (let turn = 0; turn < 3; turn++) await new Promise(requestAnimationFrame);
}

/**
 * Returns the controls that a page exports as its default. Each frame calls `move`, carries the camera round and draws.
 * @param {THREE.Scene} scene
 * @param {Orbit} orbit
 * @param {(frame: number) => void} [move]
 * @param {(camera: THREE.Camera) => void} [drawPicture] Draws the picture that is checked, which is not timed.
 */
export function play(scene, orbit, move, drawPicture = (camera) => renderer.render(scene, camera)) {
  const camera = new THREE.PerspectiveCamera(CAMERA.fov, WIDTH / HEIGHT, CAMERA.near, CAMERA.far);
  let frame = 0;
  return {
    /** @param {number} frames */
    async draw(frames) {
      if (frame > 0) await waitForCompositor();
      const start = performance.now();
      for (const end = frame + frames; frame < end; frame++) {
        move?.(frame);
        camera.position.set(...cameraPlace(frame, orbit));
        camera.lookAt(0, orbit.aim ?? 0, 0);
        renderer.render(scene, camera);
      }
      waitForGpu();
      return performance.now() - start;
    },

    /** The last frame as a data URL. It is drawn again, since a canvas keeps nothing once composited. */
    picture() {
      drawPicture(camera);
      return renderer.domElement.toDataURL("image/png");
    },

    driver() {
      const gl = renderer.getContext();
      return String(
        gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
      );
    },
  };
}
