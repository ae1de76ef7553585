import { expectColor, startStage } from "../support/stage.js";
import { FOREIGN_LOD, writeForeignProbes } from "./foreign-writer.js";

test("a plain file gives the light of its harmonics, in each direction", async () => {
  const stage = await startStage();
  const slope = [0.4, -0.25, 0.1];
  const file = writeForeignProbes({
    divisions: [2, 1, 2],
    probes: new Array(4).fill({ mean: [0.5, 0.25, 0.125], slope }),
  });
  const grid = (stage.scene.indirectLight = stage.engine.probeGridLoader.loadMemory(file));
  expect([...grid.divisions, ...grid.coverageMin, grid.numberOfProbes]).toEqual([2, 1, 2, -2, -2, -2, 4]);
  stage.add("Sphere", 1.5, 64, 32);
  await stage.draw();
  for (const [x, y] of [
    [1 / 32, 1 / 32],
    [33 / 32, 1 / 32],
    [1 / 32, 33 / 32],
  ]) {
    const normal = [x / 1.5, y / 1.5, Math.sqrt(1 - (x * x + y * y) / 2.25)];
    const factor = 1 + normal.reduce((sum, part, i) => sum + part * slope[i], 0);
    expectColor(stage.at(x, y), [0.5 * factor, 0.25 * factor, 0.125 * factor], 2.5);
  }
});

test("its visibility keeps light on its side of a wall", async () => {
  const stage = await startStage();
  stage.add("Plane", 4, 4).setPosition(0, 0, -1);
  const leftOfWall = async (isWalled, lod) => {
    const sees = (side) => (way) => (isWalled && way[0] * side > 0 ? 1 / Math.abs(way[0]) : Infinity);
    const probes = [
      { mean: [0, 0, 0], sees: sees(1) },
      { mean: [1, 1, 1], sees: sees(-1) },
    ];
    const file = writeForeignProbes({
      divisions: [2, 1, 1],
      probes,
      visRes: 16,
      ...(lod && { level: 1, tree: [0, 1] }),
    });
    stage.scene.indirectLight = stage.engine[lod ? "LODProbeGridLoader" : "probeGridLoader"].loadMemory(file);
    await stage.draw();
    return stage.at(-0.25, 0.5)[0];
  };
  for (const lod of [false, true]) {
    expect(await leftOfWall(false, lod)).toBeGreaterThan(100);
    expect(await leftOfWall(true, lod)).toBeLessThan(8);
  }
});

test("an LOD file gives each place the light of its leaf", async () => {
  const stage = await startStage();
  const grid = (stage.scene.indirectLight = stage.engine.LODProbeGridLoader.loadMemory(
    writeForeignProbes(FOREIGN_LOD),
  ));
  expect([...grid.baseDivisions, grid.subDivisionLevel]).toEqual([2, 1, 1, 1]);
  stage.add("Plane", 4, 4);
  await stage.draw();
  expectColor(stage.at(-0.7, 0), [0.5, 0, 0], 6);
  expectColor(stage.at(1, -1.5), [0, 0.5, 0], 6);
  expectColor(stage.at(1, 1.5), [0, 0, 0.5], 6);
});

test("faulty files are refused before anything is allocated for them", async () => {
  const { engine } = await startStage();
  const sound = writeForeignProbes(FOREIGN_LOD);
  const load = (bytes) => () => engine.LODProbeGridLoader.loadMemory(bytes);
  const withWord = (at, word) => {
    const file = Buffer.from(sound);
    file.writeInt32LE(word, at);
    return load(file);
  };
  expect(load(sound.subarray(0, -1))).toThrow("cut short");
  expect(() => engine.probeGridLoader.loadMemory(sound)).toThrow("use LODProbeGridLoader");
  expect(withWord(40, 2 ** 30)).toThrow("number of probes");
  expect(withWord(44, -1)).toThrow("number of indices");
  expect(withWord(48, 1e6)).toThrow("visRes");
  expect(withWord(56, 1e6)).toThrow("packRes");
  expect(withWord(60 + 16, 0x7fc00000)).toThrow("not a number");
  for (const index of [9, 1000, -1]) expect(withWord(60 + 9 * 160 + 8, index)).toThrow("do not fit");
});
