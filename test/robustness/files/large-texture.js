// Draws a texture of 256×256, red on the left and blue on the right, and prints the warnings and a pixel of each half.
import { openStage } from "./stage.js";

const { player, engine, scene, warnings } = await openStage();
const image = new engine.Image(256, 256);
for (let i = 0; i < 256 * 256; i++) image.data.set(i % 256 < 128 ? [255, 0, 0, 255] : [0, 0, 255, 255], 4 * i);
scene.add(new engine.SimpleModel().createBox(4, 4, 1).setColorTexture(image));
await player.step();
const { data } = player.readPixels();
const [left, right] = [3, 12].map((x) => Array.from(data.subarray(4 * (8 * 16 + x)).subarray(0, 3)));
console.log(JSON.stringify({ warnings, left, right, glError: engine.getGLError() }));
player.close();
