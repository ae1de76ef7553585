import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startPlayer } from "../support/player.js";
import { useImageFolder } from "./images.js";
import { writeBmp, writeGif, writeTga } from "./plain-writers.js";

const files = useImageFolder();
const ORANGE = {
  width: 4,
  height: 4,
  depth: 8,
  palette: [
    [0, 0, 0],
    [255, 128, 0],
  ],
  valueAt: () => 1,
};

/** The colour and the warnings of an unlit triangle with this texture, loaded at once and then in the background. */
async function show(texture) {
  const file = new GltfBuilder();
  const material = file.add("materials", {
    pbrMetallicRoughness: { baseColorTexture: { index: file.texture(texture) } },
    extensions: { KHR_materials_unlit: {} },
  });
  file.meshNode({ material, attributes: { TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]) } });
  const path = join(files.folder, "model.glb");
  writeFileSync(path, file.glb());
  const results = [];
  for (const method of ["loadModelFromFile", "loadModelAsync"]) {
    const { globals, warnings } = await startPlayer();
    const { gltfLoader, Scene, PerspectiveCamera, GLRenderer, GLRenderTarget } = globals;
    const [scene, target] = [new Scene(), new GLRenderTarget(4, 4)];
    scene.add(await gltfLoader[method](path));
    new GLRenderer().render(scene, new PerspectiveCamera(10, 1, 0.1, 10).setPosition(0.25, 0.25, 1), target);
    results.push({ color: Array.from(target.getImage().data.slice(0, 3)), warnings: [...warnings] });
  }
  return results;
}

test.each([writeBmp, writeGif, writeTga])("a texture from %p is drawn", async (write) => {
  expect(await show(write(ORANGE))).toEqual(Array(2).fill({ color: [255, 128, 0], warnings: [] }));
});

test.each([
  [/TIFF image; convert it to PNG/, Buffer.from("II*\0 and so on")],
  [/BMP image is truncated/, writeBmp(ORANGE).subarray(0, -4)],
])("a texture is left out with the warning %s", async (cause, bytes) => {
  const warnings = [expect.stringMatching(new RegExp(`model.glb: cannot load the texture .*${cause.source}`))];
  expect(await show(bytes)).toEqual(Array(2).fill({ color: [255, 255, 255], warnings }));
});
