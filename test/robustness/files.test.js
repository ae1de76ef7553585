import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startPlayer } from "../support/player.js";

const folder = mkdtempSync(join(tmpdir(), "robust-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs a script after the shell commands `setUp`, and returns its last line, which is JSON. */
async function run(setUp, script, ...args) {
  const command = [process.execPath, fileURLToPath(new URL(script, import.meta.url)), ...args];
  const { stdout } = await promisify(execFile)("sh", ["-c", `${setUp} exec "$@"`, "sh", ...command], {
    timeout: 100_000,
  });
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

test("a mutated file works, or is refused by name", async () => {
  const { faults, tally } = await run("", "files-fuzz.js", "--inputs", "360", "--seed", "1");
  expect(faults).toBe(0);
  // A model is drawn whatever is wrong with its materials.
  expect(Object.keys(tally).filter((kind) => tally[kind].refused === 0)).toEqual(["mtl"]);
  for (const kind of ["gltf", "glb", "obj", "fbx", "stl", "ply"]) expect(tally[kind].loaded).toBeGreaterThan(0);
}, 120_000);

test("past each limit the refusal is clear, within 1.5 GiB and 20 s of processor time", async () => {
  const { errors, peakMebibytes } = await run("ulimit -d 1572864; ulimit -t 20;", "files/past-limits.js", folder);
  const causes = {
    image: /16384/,
    png: /16384/,
    hollowPng: /truncated/,
    jpeg: /16384/,
    bmp: /16384/,
    hollowBmp: /truncated/,
    gif: /16384/,
    hollowGif: /truncated/,
    tga: /16384/,
    hollowTga: /truncated/,
    hdr: /16384x8192/,
    hollowHdr: /truncated/,
    file: /large.*under 2 GiB/,
    replay: /large.*256 MiB/,
    vertices: /POSITION.*limit is 33554432/,
    hollowVertices: /would expand the model/,
    geometry: /vertices.*33554432/,
    nodes: /1048576 nodes/,
    joints: /65536 joints/,
    target: /width.*16384/,
    cubeTarget: /2048/,
    sunShadow: /setShadow.*16384/,
    lampShadow: /setShadow.*4096/,
    divisions: /1024/,
    probes: /probes.*262144/,
    text: /UIText.text.*262144/,
  };
  for (const [name, cause] of Object.entries(causes)) expect(`${name}: ${errors[name]}`).toMatch(cause);
  expect(peakMebibytes).toBeLessThan(600);
}, 120_000);

test("a texture larger than the driver allows is scaled down, with a warning", async () => {
  const { warnings, left, right, glError } = await run("GAMEPLAYER_MAX_TEXTURE_SIZE=64", "files/large-texture.js");
  expect(warnings).toEqual([expect.stringMatching(/256×256 was scaled down.* 64/)]);
  expect(left[0] - left[2]).toBeGreaterThan(128);
  expect(right[2] - right[0]).toBeGreaterThan(128);
  expect(glError).toBe(0);
}, 120_000);

test("no local model reaches the network, and none from memory or a URL reads a local file", async () => {
  const { gltfLoader } = (await startPlayer()).globals;
  const file = new GltfBuilder();
  file.meshNode();
  const save = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
  const local = save("local.bin", file.binary());
  const requests = [];
  let served;
  const server = createServer(({ url }, response) => {
    requests.push(url);
    response.writeHead(url === "/m.gltf" ? 200 : 404).end(served);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  try {
    expect(gltfLoader.loadModelFromFile(save("m.gltf", file.gltf("local.bin"))).meshes).toHaveLength(1);
    for (const start of ["http://", "HTTP://", " http://", "//", "%68ttp://", "http:\\\\"]) {
      const text = file.gltf(`${start}${host}/remote.bin`);
      expect(() => gltfLoader.loadModelFromFile(save("m.gltf", text))).toThrow("not to the network");
      expect(() => gltfLoader.loadModelFromMemory(Buffer.from(text))).toThrow("not to the network");
      await expect(gltfLoader.loadModelAsync(join(folder, "m.gltf"))).rejects.toThrow("not to the network");
    }
    expect(requests).toEqual([]);
    for (const uri of [local, `file://${local}`, `file:${local}`, `${"../".repeat(12)}${local.slice(1)}`]) {
      served = file.gltf(uri);
      expect(() => gltfLoader.loadModelFromMemory(Buffer.from(served))).toThrow("cannot refer to other files");
      await expect(gltfLoader.loadModelAsync(`http://${host}/m.gltf`)).rejects.toThrow("404");
    }
  } finally {
    server.close().closeAllConnections();
  }
}, 120_000);
