import * as THREE from "three";
import { COLOR_COUNT, colorOf, discPixels, spritePlace, SPRITES } from "../layout.js";
import { createScene, play } from "./stage.js";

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

export default play(scene, SPRITES, (frame) => {
  sprites.forEach((sprite, index) => sprite.position.set(...spritePlace(index, frame)));
});
