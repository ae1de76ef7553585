import * as THREE from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { COLOR_COUNT, colorOf, discPixels, spritePlace, SPRITES } from "../layout.js";
import { createScene, play, renderer } from "./stage.js";

const scene = createScene();
const maps = Array.from({ length: SPRITES.textures }, (_, index) =>
  Object.assign(new THREE.DataTexture(discPixels(index), SPRITES.texels, SPRITES.texels), {
    colorSpace: THREE.SRGBColorSpace,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  }),
);
const materials = Array.from(
  { length: COLOR_COUNT },
  (_, index) => new THREE.SpriteMaterial({ map: maps[index % maps.length], color: new THREE.Color(...colorOf(index)) }),
);
const sprites = Array.from({ length: SPRITES.count }, (_, index) => {
  const sprite = new THREE.Sprite(materials[index % COLOR_COUNT]);
  sprite.scale.set(SPRITES.size, SPRITES.size, 1);
  scene.add(sprite);
  return sprite;
});

/** @param {number} frame */
function move(frame) {
  sprites.forEach((sprite, index) => sprite.position.set(...spritePlace(index, frame)));
}

/** On its canvas three.js blends sRGB values. Through a composer it blends light, as we do. @param {THREE.Camera} camera */
function drawInLinearLight(camera) {
  const composer = new EffectComposer(renderer);
  composer.addPass(new RenderPass(scene, camera));
  composer.addPass(new OutputPass());
  composer.render();
}

export default play(scene, SPRITES, move, drawInLinearLight);
