import { kaykitPath, testWithKaykit } from "../support/kaykit.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

testWithKaykit("one of 300 knights flashes, in as many draws and with no shadow redrawn", async () => {
  const stage = await startStage({ width: 160, height: 160, msaa: 0 });
  const { gltfLoader, gamePlayer } = stage.engine;
  stage.ambient(0.3);
  stage.sun([1, 2, 3]).setShadow(true, 64, 64);
  const knight = gltfLoader.loadModelFromFile(kaykitPath("knight.glb")).setScale(0.07, 0.07, 0.07);
  const knights = Array.from({ length: 300 }, (_, i) =>
    knight.clone().setPosition(-1.9 + 0.2 * (i % 20), -1.9 + 0.25 * Math.floor(i / 20), 0),
  );
  stage.scene.add(...knights);
  await stage.draw();
  const before = (await stage.draw()).data.slice();
  const { drawCalls } = gamePlayer.stats;
  expect(drawCalls).toBeLessThan(20);

  const hurt = knights[170];
  for (const material of hurt.materials) Object.assign(material, { color: "red", emissive: 0xff0000 });
  const { data, width } = await stage.draw();
  expect([gamePlayer.stats.drawCalls, gamePlayer.stats.shadowTexels]).toEqual([drawCalls, 0]);
  const { min, max } = hurt.getBounds();
  const changed = Array.from({ length: data.length / 4 }, (_, i) => i).filter((i) => data[4 * i] !== before[4 * i]);
  expect(changed.length).toBeGreaterThan(10);
  for (const i of changed) {
    const [x, y] = [((i % width) + 0.5) / 40 - 2, 2 - (Math.floor(i / width) + 0.5) / 40];
    expect([x > min.x && x < max.x && y > min.y && y < max.y, data[4 * i]]).toEqual([true, 255]);
  }

  for (const { name } of hurt.materials) hurt.setMaterial(name, null);
  expect(Buffer.compare((await stage.draw()).data, before)).toBe(0);
});

testWithKaykit("a Texture tiles a floor as sixteen planes would", async () => {
  const stage = await startStage({ width: 128, height: 128, msaa: 0 });
  const { imageLoader, Material, Texture } = stage.engine;
  stage.ambient();
  stage.camera.setPosition(0, 10, 0).setUp(0, 0, -1).lookAt(0, 0, 0);
  const image = imageLoader.loadFile(kaykitPath("dungeon_texture.png"));
  const material = new Material({ map: new Texture(image) });
  const tiles = Array.from({ length: 16 }, (_, i) =>
    Object.assign(stage.add("Plane", 1, 1), { material })
      .rotateX(-Math.PI / 2)
      .setPosition((i % 4) - 1.5, 0, (i >> 2) - 1.5),
  );
  const expected = (await stage.draw()).data.slice();
  expect(new Set(expected).size).toBeGreaterThan(100);
  for (const tile of tiles) tile.dispose();

  const floor = stage.add("Plane", 4, 4).rotateX(-Math.PI / 2);
  floor.setColorTexture(new Texture(image, { repeat: [4, 4] }));
  const { data } = await stage.draw();
  for (let i = 0; i < data.length; i += 4)
    expectColor(data.subarray(i), [...expected.subarray(i, i + 3)].map(toLinear));
});
