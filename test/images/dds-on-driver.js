// For each DDS file that it is given: draws it, saves what the driver makes of it beside it, and prints the bytes sent.
import { openStage } from "../robustness/files/stage.js";

const { player, engine, scene } = await openStage();
const plane = new engine.SimpleModel().createPlane(4, 4);
scene.add(plane);
await player.step(2);
const sent = [];
const images = new Map(process.argv.slice(2).map((path) => [path, engine.DDSImageLoader.loadFile(path)]));
for (const image of images.values()) {
  plane.setColorTexture(image);
  await player.step();
  sent.push(engine.gamePlayer.stats.uploadedBytes);
}
for (const [path, image] of images) {
  if (path.includes("BC6H")) engine.HDRImageSaver.saveFile(image, `${path}.out.hdr`);
  else engine.imageSaver.saveFile(image, `${path}.out.png`);
}
console.log(JSON.stringify({ sent, glError: engine.getGLError() }));
player.close();
