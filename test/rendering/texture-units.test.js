import { PNG } from "pngjs";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startStage } from "../support/stage.js";

/** A red triangle whose material has all fourteen maps that can be used together. */
function overdressed() {
  const file = new GltfBuilder();
  const map = (rgb) => {
    const png = Object.assign(new PNG({ width: 1 + (file.json.images?.length ?? 0), height: 1 }));
    for (let i = 0; i < png.width; i++) png.data.set([...rgb, 255], 4 * i);
    return { index: file.texture(PNG.sync.write(png)) };
  };
  const [white, flat] = [() => map([255, 255, 255]), () => map([128, 128, 255])];
  const material = file.add("materials", {
    pbrMetallicRoughness: { baseColorTexture: map([255, 0, 0]), metallicRoughnessTexture: white(), metallicFactor: 0 },
    ...{ normalTexture: flat(), occlusionTexture: white(), emissiveTexture: white() },
    extensions: {
      KHR_materials_specular: { specularTexture: white(), specularColorTexture: white() },
      KHR_materials_clearcoat: {
        ...{ clearcoatFactor: 0.1, clearcoatRoughnessFactor: 1, clearcoatTexture: white() },
        ...{ clearcoatRoughnessTexture: white(), clearcoatNormalTexture: flat() },
      },
      KHR_materials_sheen: {
        sheenColorFactor: [0.01, 0, 0],
        sheenColorTexture: white(),
        sheenRoughnessTexture: white(),
      },
      KHR_materials_transmission: { transmissionFactor: 0.1, transmissionTexture: white() },
      KHR_materials_volume: { thicknessFactor: 0.1, thicknessTexture: white() },
    },
  });
  file.meshNode({ material, attributes: { TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]) } });
  return file.glb();
}

test("a shader keeps to 16 texture units, by leaving out the maps that show least", async () => {
  const stage = await startStage();
  const { engine, scene, player } = stage;
  scene.add(engine.gltfLoader.loadModelFromMemory(overdressed()));
  const sun = () => stage.sun([0, 0.1, 1], 0.3).setShadow(true, 64);
  // 14 maps, the picture behind the glass, and one for any number of suns.
  for (let i = 0; i < 7; i++) sun();
  await stage.draw();
  expect(player.warnings).toEqual([]);

  // One more for soft shadows, and three for lamps with theirs.
  sun().setShadowRadius(0.1);
  scene.add(new engine.PointLight().setPosition(0, 0, 3).setShadow(true, 64));
  await stage.draw();
  await stage.draw();
  expect(player.warnings).toEqual([expect.stringMatching(/16 texture units.* without its (\w+Map, ){3}\w+Map$/)]);
  expect(player.warnings[0]).not.toMatch(/baseColor|emissive|[ ,]normalMap/);
  const [red, green] = stage.at(0.3, 0.3);
  expect([red > 180, green < 80]).toEqual([true, true]);
});
