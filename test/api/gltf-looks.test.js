import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor, startStage } from "../support/stage.js";

const NAME = "KHR_materials_variants";

/** A red triangle, which the variant "leaf" makes green and "screen" textures, and which "spare" leaves. */
function dressed() {
  const variants = ["spare", "leaf", "screen"].map((name) => ({ name }));
  const file = new GltfBuilder({ extensionsRequired: [NAME], extensions: { [NAME]: { variants } } });
  const index = file.texture("absent.png", { name: "display" });
  file.json.materials = [
    { emissiveFactor: [1, 0, 0] },
    { emissiveFactor: [0, 1, 0] },
    { emissiveFactor: [1, 1, 1], emissiveTexture: { index } },
  ];
  const mappings = [1, 2].map((i) => ({ material: i, variants: [i] }));
  const attributes = { TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]) };
  file.meshNode({ attributes, material: 0, extensions: { [NAME]: { mappings } } });
  return file;
}

test("variants and textures change one model, and pass to its later clones", async () => {
  const { engine, scene, draw, at, image } = await startStage();
  const model = engine.gltfLoader.loadModelFromMemory(dressed().glb());
  const before = model.clone().setPosition(-2, 0, 0);
  scene.add(model, before);
  const expectColors = async (...colors) => {
    await draw();
    colors.forEach((color, i) => expectColor(at(0.2 - i, 0.2), color));
  };
  expect([model.variant, ...model.variants]).toEqual([null, "spare", "leaf", "screen"]);
  await expectColors([1, 0, 0]);
  model.variant = "leaf";
  await expectColors([0, 1, 0], 0, [1, 0, 0]);

  const blue = image(1, 1, () => [0, 0, 255, 255]);
  model.setTexture("display", blue);
  blue.dispose();
  model.variant = before.variant = "screen";
  const after = model.clone().setPosition(-1, 0, 0);
  scene.add(after);
  await expectColors([0, 0, 1], [0, 0, 1], 1);
  model.dispose();
  after.variant = "spare";
  before.variant = null;
  await expectColors(0, [1, 0, 0], [1, 0, 0]);
  after.variant = "screen";
  await expectColors(0, [0, 0, 1]);

  expect(() => (after.variant = "gold")).toThrow(/variant.*"leaf".*not "gold"/);
  expect(() => after.setTexture("skin", blue)).toThrow(/setTexture.*"display".*not "skin"/);
});

test("a mapping to a variant that the file does not have is refused", async () => {
  const { engine } = await startStage();
  const file = dressed();
  file.json.extensions[NAME].variants.pop();
  expect(() => engine.gltfLoader.loadModelFromMemory(file.glb())).toThrow(/mappings\[1\].variants\[0\]/);
});
