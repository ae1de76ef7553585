import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor, startStage } from "../support/stage.js";

const folder = mkdtempSync(join(tmpdir(), "gltf-async-"));
const served = new Map();
const requests = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  const answer = served.get(request.url);
  if (typeof answer === "function") answer(response);
  else response.writeHead(answer ? 200 : 404).end(answer);
});
let origin;

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${server.address().port}`;
});

afterAll(() => {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

function bluePng({ Image, imageSaver }) {
  const image = new Image(1, 1);
  image.data.set([0, 0, 255, 255]);
  imageSaver.saveFile(image, join(folder, "blue.png"));
  return readFileSync(join(folder, "blue.png"));
}

function glowing(texture) {
  const file = new GltfBuilder();
  const material = file.add("materials", {
    emissiveFactor: [1, 1, 1],
    emissiveTexture: { index: file.texture(texture) },
  });
  file.meshNode({ material, attributes: { TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]) } });
  return file;
}

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test("files load together, and report rising progress", async () => {
  const { engine, scene, draw, at, player } = await startStage();
  const shares = [];
  const [model, broken] = await Promise.all([
    engine.gltfLoader.loadModelAsync(saved("a.glb", glowing(bluePng(engine)).glb()), {
      onProgress: (s) => shares.push(s),
    }),
    engine.gltfLoader.loadModelAsync(saved("b.glb", glowing(bluePng(engine).subarray(0, 40)).glb())),
  ]);
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  scene.add(model, broken.setPosition(-1, 0, 0));
  await draw();
  expectColor(at(0.2, 0.2), [0, 0, 1]);
  expectColor(at(-0.8, 0.2), 1);
  expect(player.warnings).toEqual([expect.stringMatching(/b.glb: cannot load the texture/)]);
});

test("a URL brings the files beside where it leads, while frames go on", async () => {
  const { engine, scene, draw, at } = await startStage();
  const file = glowing("../maps/sky%20blue.png");
  served.set("/latest.gltf", (response) => response.writeHead(302, { location: "/v2/m.gltf" }).end());
  served.set("/v2/m.gltf", file.gltf("m.bin")).set("/maps/sky%20blue.png", bluePng(engine));
  served.set("/v2/m.bin", (response) => draw().then(() => response.end(file.binary())));
  scene.add(await engine.gltfLoader.loadModelAsync(`${origin}/latest.gltf`));
  await draw();
  expectColor(at(0.2, 0.2), [0, 0, 1]);
});

test("a failure names the file and the cause; no URL reads the disk, and no file the network", async () => {
  const { engine } = await startStage();
  const { gltfLoader } = engine;
  const file = glowing(bluePng(engine));
  const bin = saved("local.bin", file.binary());
  served.set("/path.gltf", file.gltf(bin)).set("/file.gltf", file.gltf(`file://${bin}`));
  served.set("/page.glb", "<!DOCTYPE html><html></html>").set("/remote.bin", file.binary());
  const failures = [
    [`${origin}/none.glb`, /none.glb: the server answered 404/],
    [`${origin}/page.glb`, /page.glb.*HTML/],
    [`${origin}/path.gltf`, /path.gltf.*local.bin.*404/],
    [`${origin}/file.gltf`, /file.gltf.*local.bin.*404/],
    [saved("net.gltf", file.gltf(`${origin}/remote.bin`)), /net.gltf.*not to the network/],
    ["none.glb", /none.glb: no such file/],
    [7, /pathOrUrl must be a string/],
  ];
  await Promise.all(failures.map(([name, cause]) => expect(gltfLoader.loadModelAsync(name)).rejects.toThrow(cause)));
  expect(requests).not.toContain("/remote.bin");
});

test("closing drops a download, and nothing calls back", async () => {
  const { engine, player } = await startStage();
  const calls = [];
  const asked = new Promise((resolve) => served.set("/slow.glb", resolve));
  const note = (what) => calls.push(what);
  engine.gltfLoader.loadModelAsync(`${origin}/slow.glb`, { onProgress: note }).then(note, note);
  const response = await asked;
  player.close();
  await once(response, "close");
  expect(calls).toEqual([]);
});

test("closing while an image is being decoded is clean", async () => {
  const { engine, player } = await startStage();
  const calls = [];
  const note = (what) => calls.push(what);
  await new Promise((resolve) => {
    const onProgress = (share) => (note(share), setImmediate(resolve));
    engine.gltfLoader.loadModelAsync(saved("c.glb", glowing(bluePng(engine)).glb()), { onProgress }).then(note, note);
  });
  player.close();
  calls.length = 0;
  await setTimeout(100);
  expect([calls, player.warnings]).toEqual([[], []]);
});
