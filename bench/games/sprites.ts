import { colorOf, discPixels, spritePlace, SPRITES } from "../layout.js";
import { createScene, play } from "./stage.js";

const scene = createScene();
const images = Array.from({ length: SPRITES.textures }, (_, index) => {
  const image = new Image(SPRITES.texels, SPRITES.texels);
  image.data.set(discPixels(index));
  return image;
});
const sprites = Array.from({ length: SPRITES.count }, (_, index) => {
  const sprite = new Sprite(images[index % images.length]);
  sprite.setColor(...colorOf(index));
  sprite.setScale(SPRITES.size, SPRITES.size, 1);
  scene.add(sprite);
  return sprite;
});

let frame = 0;
play(scene, SPRITES, () => {
  sprites.forEach((sprite, index) => sprite.setPosition(...spritePlace(index, frame)));
  frame++;
});
