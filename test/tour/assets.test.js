import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { getBounds, NodeIO } from "@gltf-transform/core";
import { makeFolder } from "../support/cli.js";
import { readPng } from "../support/compare.js";
import { ASSETS } from "./tour-game.js";

const assetsIn = (folder, kinds = /\.(glb|png|jpg)$/) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => kinds.test(name))
    .sort();

/** A PNG counts by its pixels, since zlib's output differs between processors. */
const contentOf = (file) => (file.endsWith(".png") ? readPng(file).data : fs.readFileSync(file));

const readModel = async (name) =>
  (await new NodeIO().readBinary(new Uint8Array(fs.readFileSync(path.join(ASSETS, name))))).getRoot();

test("the committed assets are what the generators make, and small", async () => {
  const folder = makeFolder();
  await promisify(execFile)(process.execPath, [path.join(ASSETS, "generators/index.js"), folder]);
  const [pictured, sounds] = [assetsIn(folder), assetsIn(folder, /\.wav$/)];
  const names = [...pictured, ...sounds];
  expect(names).toEqual(expect.arrayContaining(["models/fox.glb", "sounds/music.wav"]));
  expect([...assetsIn(ASSETS), ...assetsIn(ASSETS, /\.wav$/)]).toEqual(names);
  const stale = names.filter((name) => !contentOf(path.join(ASSETS, name)).equals(contentOf(path.join(folder, name))));
  expect(stale).toEqual([]);
  const bytesOf = (files) => files.reduce((sum, name) => sum + fs.statSync(path.join(ASSETS, name)).size, 0);
  expect(bytesOf(pictured)).toBeLessThan(1.5e6);
  expect(bytesOf(sounds)).toBeLessThan(3e5);
});

test("the fox stands 1.7 tall on the origin, and each of its clips ends as it starts", async () => {
  const root = await readModel("models/fox.glb");
  const { min, max } = getBounds(root.getDefaultScene());
  expect(min[1]).toBe(0);
  expect(max[1]).toBeCloseTo(1.7, 1);
  const clips = root.listAnimations();
  expect(clips.map((clip) => clip.getName())).toEqual(["Idle", "Walk", "Run", "Jump", "Wave", "Dance"]);
  for (const sampler of clips.flatMap((clip) => clip.listSamplers())) {
    const values = Array.from(sampler.getOutput().getArray());
    const width = values.length / sampler.getInput().getCount();
    expect(values.slice(-width)).toEqual(values.slice(0, width).map((value) => expect.closeTo(value, 3)));
  }
});

test("every normal has unit length, as glTF demands", async () => {
  for (const name of assetsIn(ASSETS).filter((file) => file.endsWith(".glb"))) {
    const primitives = (await readModel(name)).listMeshes().flatMap((mesh) => mesh.listPrimitives());
    const lengths = primitives.flatMap((primitive) => {
      const normals = primitive.getAttribute("NORMAL");
      return Array.from({ length: normals.getCount() }, (_, i) => Math.hypot(...normals.getElement(i, [])));
    });
    expect([name, lengths.filter((length) => !(Math.abs(length - 1) < 5e-4))]).toEqual([name, []]);
  }
});
