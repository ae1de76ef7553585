import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expectColor } from "../support/stage.js";
import { startProbeStage } from "./support.js";

// An LODProbeGrid of 1×1×2 divisions and one level, from -2 to 2, around a white ball under a sky of (0.5, 0.25, 0.125).
// Every later version must open it, so never make it again.
const fixture = readFileSync(new URL("version-1.probes", import.meta.url));

const folder = mkdtempSync(join(tmpdir(), "probes-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [false, "probeGridSaver", "probeGridLoader"],
  [true, "LODProbeGridSaver", "LODProbeGridLoader"],
])("with lod %s, a grid bakes the same each time and reads back the same", async (lod, saver, loader) => {
  const stage = await startProbeStage({ lod });
  const { engine, grid } = stage;
  const path = join(folder, saver, "grid.probes");
  const save = (saved) => (engine[saver].saveFile(saved, path), readFileSync(path));
  expect(() => save(grid)).toThrow("has not been baked");
  stage.add("Box", 4, 4, 0.2).setPosition(0, 0, -1);
  stage.add("Sphere", 0.7).setColor(1, 0, 0);
  grid.normalBias = 0.1;
  const bytes = save(await stage.bake({ samples: 64 }));
  expect(save(await stage.bake({ samples: 64 })).equals(bytes)).toBe(true);
  expect(readdirSync(join(folder, saver))).toEqual(["grid.probes"]);
  const picture = await stage.draw();

  const loaded = (stage.scene.indirectLight = engine[loader].loadFile(path));
  expect(await stage.draw()).toEqual(picture);
  expect([loaded.normalBias, loaded.coverageMin.x, loaded.numberOfProbes]).toEqual([0.1, -2, grid.numberOfProbes]);
  expect(save(loaded).equals(bytes)).toBe(true);
});

test("the file of version 1 opens", async () => {
  const stage = await startProbeStage();
  const grid = (stage.scene.indirectLight = stage.engine.LODProbeGridLoader.loadMemory(fixture));
  expect([...grid.baseDivisions, grid.subDivisionLevel, grid.numberOfProbes]).toEqual([1, 1, 2, 1, 16]);
  stage.add("Sphere", 1);
  await stage.draw();
  expectColor(stage.at(0, 0), [0.5, 0.25, 0.125], 2);
});

test("cut, foreign and faulty files are refused", async () => {
  const { engine } = await startProbeStage();
  const load = (bytes) => () => engine.LODProbeGridLoader.loadMemory(bytes);
  const edited = (edit, resealed = true) => {
    const file = Buffer.from(fixture);
    edit(file);
    if (resealed) file.writeUInt32LE(crc32(file.subarray(16)), 12);
    return load(file);
  };
  for (const length of [8, 127, 128, fixture.length - 1])
    expect(load(fixture.subarray(0, length))).toThrow("cut short");
  expect(load(new Uint8Array(0))).toThrow("not a GamePlayer probe grid");
  expect(load(Buffer.alloc(4096, "glTF"))).toThrow("not a GamePlayer probe grid");
  expect(() => engine.probeGridLoader.loadMemory(fixture)).toThrow("use LODProbeGridLoader");
  expect(() => engine.probeGridLoader.loadFile("absent.probes")).toThrow("absent.probes");
  expect(edited((file) => (file[200] ^= 1), false)).toThrow("checksum");
  expect(edited((file) => (file[8] = 2))).toThrow("version 2");
  expect(edited((file) => file.writeUInt32LE(2 ** 32 - 1, 20))).toThrow("number of probes");
  expect(edited((file) => file.writeUInt32LE(2 ** 32 - 1, 24))).toThrow("cut short");
  expect(edited((file) => file.writeDoubleLE(NaN, 40))).toThrow("coverageMax.x");
  expect(edited((file) => file.writeDoubleLE(1e9, 88))).toThrow("divisions in x");
  expect(edited((file) => file.writeDoubleLE(3, 88))).toThrow("do not fit");
  expect(edited((file) => file.writeUInt16LE(0x7e00, 128 + 16 * 16))).toThrow("not a number");
});
