import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expectColor, startStage } from "../support/stage.js";
import { startProbeStage } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "probe-steps-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function startRoom(lod) {
  const stage = await startProbeStage({ lod, divisions: lod ? 2 : 3 });
  if (lod) stage.grid.subDivisionLevel = 1;
  stage.add("Box", 4, 4, 0.2).setPosition(0, 0, -1.2);
  stage.add("Box", 0.2, 4, 3).setPosition(-1.9, 0, 0.4).setColor(1, 0, 0);
  const path = join(folder, "grid.probes");
  const saver = stage.engine[lod ? "LODProbeGridSaver" : "probeGridSaver"];
  return Object.assign(stage, { bytes: () => (saver.saveFile(stage.grid, path), readFileSync(path)) });
}

const largestDifference = (a, b) => Math.max(...Array.from(a.data, (value, i) => Math.abs(value - b.data[i])));

describe.each([false, true])("with lod %s", (lod) => {
  test("a pass of updateProbes gives the very bytes of a bake, and shows them", async () => {
    const stage = await startRoom(lod);
    const { renderer, scene, grid } = stage;
    if (lod) grid.initialize(renderer, scene);
    grid.constructVisibility(scene);
    await stage.draw();
    expectColor(stage.at(0, 0), 0);
    expect(renderer.updateProbes(scene, grid, 5, 64)).toBe(grid.numberOfProbes - 5);
    expect(renderer.updateProbes(scene, grid, 0, 64)).toBe(grid.numberOfProbes);
    expect(renderer.updateProbes(scene, grid, grid.numberOfProbes)).toBe(0);
    const [bytes, picture] = [stage.bytes(), await stage.draw()];
    await stage.bake({ samples: 64 });
    expect(stage.bytes().equals(bytes)).toBe(true);
    expect(await stage.draw()).toEqual(picture);
  });

  test("updateProbe, cell by cell, gives them too", async () => {
    const stage = await startRoom(lod);
    const { renderer, scene, grid, engine } = stage;
    const cube = new engine.CubeRenderTarget(4, 4);
    grid.constructVisibility(scene);
    for (let i = 0; i < grid.numberOfProbes; i++) {
      renderer.updateProbe(scene, cube, grid, lod ? i : { x: i % 3, y: (i / 3) % 3, z: i / 9 }, 0);
    }
    expect(() => renderer.updateProbe(scene, cube, grid, grid.numberOfProbes)).toThrow("index must be");
    const bytes = stage.bytes();
    await stage.bake();
    expect(stage.bytes().equals(bytes)).toBe(true);
  });
});

test("blended passes of few paths converge on a bake of many", async () => {
  const stage = await startRoom(false);
  stage.renderer.updateProbes(stage.scene, stage.grid, 0, 4);
  const rough = await stage.draw();
  for (let pass = 2; pass <= 64; pass++) stage.renderer.updateProbes(stage.scene, stage.grid, 0, 16, 0, 1 / pass);
  const blended = await stage.draw();
  await stage.bake({ samples: 2048 });
  const baked = await stage.draw();
  expect(largestDifference(rough, baked)).toBeGreaterThan(10);
  expect(largestDifference(blended, baked)).toBeLessThanOrEqual(4);
});

test("k blends new light with a bake's, and a probe sees the background beyond far", async () => {
  const stage = await startProbeStage({ divisions: 1, sky: 0.8 });
  const { renderer, scene, grid } = stage;
  await stage.bake();
  scene.background.setColor(0, 0, 0);
  renderer.updateProbe(scene, null, grid, 0, 0.01, 100, 0.25);
  stage.add("Plane", 40, 40).setPosition(0, 0, -1).setColor(1, 1, 1);
  await stage.draw();
  expectColor(stage.at(0, 0), 0.6, 2);
  scene.background.setColor(0.3, 0.3, 0.3);
  stage.add("Plane", 40, 40).setPosition(0, 0, 20).rotateX(Math.PI);
  renderer.updateProbe(scene, null, grid, 0, 0.01, 0.1);
  await stage.draw();
  expectColor(stage.at(0, 0), 0.3, 2);
});

test("references are the probes around the surfaces of what was recorded", async () => {
  const stage = await startProbeStage();
  const { grid } = stage;
  stage.add("Plane", 0.5, 0.5).setPosition(1, 0, -1.2);
  const referenced = () => grid.getReferences().flatMap((is, i) => (is ? `${i % 4}${(i >> 2) % 4}${i >> 4}` : []));
  await stage.draw();
  expect(referenced()).toEqual([]);
  grid.recordReferences = true;
  stage.renderer.updateProbe(stage.scene, null, grid, 0);
  const around = ["210", "310", "220", "320", "211", "311", "221", "321"];
  expect(referenced()).toEqual(around);
  expect(referenced()).toEqual([]);
  await stage.draw();
  expect(referenced()).toEqual(around);
});

test("toProbeGrid gives a plain grid with the same light", async () => {
  const stage = await startRoom(true);
  expect(() => stage.grid.toProbeGrid(stage.scene)).toThrow("has not been baked");
  stage.grid.subDivisionLevel = 2;
  await stage.bake({ samples: 32 });
  const before = await stage.draw();
  const plain = (stage.scene.indirectLight = stage.grid.toProbeGrid(stage.scene));
  expect([...plain.divisions, plain.numberOfProbes]).toEqual([8, 8, 8, 512]);
  expect(stage.grid.numberOfProbes).toBeLessThan(512);
  expect(largestDifference(await stage.draw(), before)).toBeLessThanOrEqual(2);
});

describe("widgets", () => {
  const isMarked = ({ at }, x, y) =>
    [-0.06, 0, 0.06].some((dx) => [-0.06, 0, 0.06].some((dy) => at(x + dx, y + dy)[0] > 200));

  test("a grid's widget draws its box and probes, behind what hides them, and is no part of the scene", async () => {
    const stage = await startStage();
    const { scene, engine } = stage;
    const widget = new engine.ProbeGridWidget().setCoverageMin(-1.6, -1.6, -1).setCoverageMax(1.6, 1.6, 1);
    scene.addWidget(widget.setDivisions(2, 2, 1));
    stage.add("Box", 1, 1, 1).setPosition(-0.8, -0.8, 2);
    await stage.draw();
    const marks = () =>
      [
        [0.8, 0.8],
        [1.6, 0.4],
        [0, 0.8],
        [-0.8, -0.8],
      ].map((place) => isMarked(stage, ...place));
    expect(marks()).toEqual([true, true, false, false]);
    expect([scene.widgets.length, scene.children.length, scene.getBoundingBox().maxPos.x < 0]).toEqual([1, 1, true]);
    widget.divisions.x = 1;
    await stage.draw();
    expect(marks()).toEqual([false, true, true, false]);
    scene.removeWidget(widget);
    await stage.draw();
    expect(marks()).not.toContain(true);
  });

  test("an LOD widget follows its grid, and a light and a reflector have lines too", async () => {
    const stage = await startProbeStage({ lod: true, sky: 0, divisions: 1 });
    const { scene, engine, grid } = stage;
    const widget = Object.assign(new engine.LODProbeGridWidget(), { probeGrid: grid });
    scene.addWidget(widget);
    grid.subDivisionLevel = 1;
    grid.initialize(stage.renderer, scene);
    await stage.draw();
    expect([isMarked(stage, 1, 1), isMarked(stage, 0, 0.5), isMarked(stage, 0.5, 0)]).toEqual([true, false, false]);
    widget.dispose();
    scene.addWidget(new engine.DirectionalLight()).addWidget(new engine.Reflector(1, 0.5));
    await stage.draw();
    expect([isMarked(stage, 1, 1), isMarked(stage, 0, 0.5), isMarked(stage, 0.5, 0)]).toEqual([false, true, true]);
    expect(scene.clearWidget().widgets).toEqual([]);
  });
});
