import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { promisify } from "node:util";
import draco3d from "draco3d";
import { MeshoptEncoder } from "meshoptimizer";
import { PNG } from "pngjs";
import { WebSocketServer } from "ws";
import { makeFolder, runCli } from "../support/cli.js";
import { GltfBuilder, TRIANGLE } from "../support/gltf-builder.js";

const BASE = /\/(ld-linux[^/]*|lib(c|m|mvec|dl|rt|pthread|nss_\w+|stdc\+\+|gcc_s|z|asound))\.so/;
const GRAPHICS = /\/(lib(GL|EGL|OpenGL|X|xcb|gallium)[^/]*|[^/]*_dri)\.so/;
const read = (file) => fs.readFileSync(new URL(file, import.meta.url));

const GAME = `
import { Vector3 } from "gameplayer";
const runs: number = gamePlayer.storage.get("runs", 0) + 1;
gamePlayer.storage.set("runs", runs);
print(runs);
export const unused = () => fileLoader.loadTextFile("notes.txt");
setCallback("init", async () => {
  const [address] = gamePlayer.args;
  if (!address) return;
  const model = await gltfLoader.loadModelAsync("assets/compressed.glb");
  const ray = { origin: new Vector3(0.2, 0.2, 3), direction: new Vector3(0, 0, -1) };
  const socket = new WSClient("ws://" + address);
  const greeting = await new Promise((resolve) => (socket.onMessage = resolve));
  const [area, label] = [new UIArea(), new UIText()];
  area.setSize(64, 64);
  label.text = "Hi \\u05d0";
  label.setStyle({ fontSize: 30, colorFg: "#00FF00" });
  area.add(label);
  UIManager.add(area);
  print(JSON.stringify({
    distance: new BoundingVolumeHierarchy([model]).intersect(ray).distance,
    meshes: model.meshes.length,
    sounds: new Sound("assets/gem.wav").duration > 0,
    videos: ["assets/a.webm", "assets/b.webm"].map((file) => new MMVideo(file).width),
    texts: ["levels/1.txt", "credits.txt"].map((file) => fileLoader.loadTextFile(file)),
    network: [greeting, http.get("http://" + address, true)],
  }));
});
setCallback("render", () => {});
setCallback("dispose", () => print(fileLoader.loadTextFile("/proc/self/maps")));
`;

/** Two triangles that between them need all three decoders. */
async function compressedModel() {
  const draco = await draco3d.createEncoderModule({});
  const [mesh, meshBuilder, output] = [new draco.Mesh(), new draco.MeshBuilder(), new draco.DracoInt8Array()];
  meshBuilder.AddFacesToMesh(mesh, 1, Uint32Array.of(0, 1, 2));
  const id = meshBuilder.AddFloatAttribute(mesh, draco.POSITION, 3, 3, Float32Array.from(TRIANGLE));
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, output);
  const builder = new GltfBuilder();
  const bufferView = builder.view(Uint8Array.from({ length }, (_, i) => output.GetValue(i)));
  const positions = { componentType: 5126, type: "VEC3", count: 3 };
  builder.meshNode({
    attributes: { POSITION: builder.add("accessors", positions) },
    extensions: { KHR_draco_mesh_compression: { bufferView, attributes: { POSITION: id } } },
  });

  await MeshoptEncoder.ready;
  const bytes = MeshoptEncoder.encodeGltfBuffer(
    new Uint8Array(Float32Array.from(TRIANGLE).buffer),
    3,
    12,
    "ATTRIBUTES",
  );
  const stored = builder.json.bufferViews[builder.view(bytes)];
  const extensions = { EXT_meshopt_compression: { ...stored, byteStride: 12, count: 3, mode: "ATTRIBUTES" } };
  const packed = builder.view(new Uint8Array(36), { extensions });
  const source = builder.add("images", { bufferView: builder.view(read("../gltf/extensions/fixtures/etc1s.ktx2")) });
  const index = builder.add("textures", { extensions: { KHR_texture_basisu: { source } } });
  builder.meshNode({
    attributes: {
      POSITION: builder.add("accessors", { ...positions, bufferView: packed }),
      TEXCOORD_0: builder.accessor("VEC2", [0, 0, 1, 0, 0, 1]),
    },
    material: builder.add("materials", { pbrMetallicRoughness: { baseColorTexture: { index } } }),
  });
  builder.json.extensionsUsed = ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_texture_basisu"];
  return builder.glb();
}

/** The mapped libraries that are neither in `pack`, nor the system's base, nor part of its graphics driver. */
function strayLibraries(maps, pack) {
  const mapped = [...new Set(maps.match(/\/.*(\.so[.\d]*|\.node|\/node)$/gm))];
  const outside = mapped.filter((file) => !file.startsWith(`${pack}/`));
  const graphics = outside.filter((file) => GRAPHICS.test(file));
  const needed = execFileSync("ldd", graphics, { encoding: "utf8" }).match(/(?<==> )\/\S+/g);
  const driver = new Set([...graphics, ...needed.map((file) => fs.realpathSync(file))]);
  return outside.filter((file) => !BASE.test(file) && !driver.has(file));
}

test("a packed game plays elsewhere, with an empty environment and its own libraries", async () => {
  const cwd = makeFolder({
    "package.json": '{"name": "pinball"}',
    "src/main.ts": GAME,
    "assets/compressed.glb": await compressedModel(),
    "assets/gem.wav": read("../../assets/sounds/gem.wav"),
    "assets/a.webm": read("../video/fixtures/vp9-opus.webm"),
    "assets/b.webm": read("../video/fixtures/vp8-vorbis.webm"),
    "assets/.secret": "",
    "src/levels/1.txt": "one",
    "credits.txt": "us",
    "notes.txt": "",
    "out/.gameplayer-pack": "",
    "out/stale": "",
  });
  const packed = await runCli(["pack", "src/main.ts", "-o", "out", "--include=src/levels", "--include=credits.txt"], {
    cwd,
  });
  expect(packed).toMatchObject({ status: 0, stderr: expect.stringContaining("--include notes.txt") });

  const elsewhere = makeFolder();
  const flags = ["--headless", "--size=64x64", "--msaa=0", "--frames=1", `--storage=${elsewhere}/saves`];
  expect((await runCli(["run", "src/main.ts", ...flags], { cwd })).stdout).toMatch(/^1\n/);
  const pack = path.join(elsewhere, "my games: pinball");
  fs.renameSync(path.join(cwd, "out"), pack);
  fs.rmSync(cwd, { recursive: true });
  // OpenAL reads this beside the program. It keeps the test away from the machine's sound server and speakers.
  fs.writeFileSync(path.join(pack, "runtime/alsoft.conf"), "[general]\ndrivers = null\n");
  fs.symlinkSync("my games: pinball/play", path.join(elsewhere, "link"));

  const server = http.createServer((_request, response) => response.end("page")).listen(0, "127.0.0.1");
  new WebSocketServer({ server }).on("connection", (socket) => socket.send("hello"));
  await once(server, "listening");
  const words = [...flags, `--screenshot=${elsewhere}/a.png`, "--", `127.0.0.1:${server.address().port}`];
  const { stdout, stderr } = await promisify(execFile)(path.join(elsewhere, "link"), words, {
    cwd: "/",
    env: {},
    timeout: 60_000,
  }).finally(() => server.close());

  const [runs, report] = stdout.split("\n");
  expect(runs).toBe("2");
  expect(JSON.parse(report)).toEqual({
    distance: expect.closeTo(3, 4),
    meshes: 2,
    sounds: true,
    videos: [32, 32],
    texts: ["one", "us"],
    network: ["hello", "page"],
  });
  expect(stderr).not.toMatch(/compressed\.glb/);
  const { data } = PNG.sync.read(fs.readFileSync(path.join(elsewhere, "a.png")));
  expect(data.filter((green, at) => at % 4 === 1 && green > data[at - 1] + 100).length).toBeGreaterThan(50);
  for (const name of ["embree", "openal", "sndfile", "glfw"])
    expect(stdout).toContain(`${pack}/runtime/lib/lib${name}`);
  expect(strayLibraries(stdout, pack)).toEqual([]);

  const files = fs.readdirSync(pack, { recursive: true });
  expect(files.filter((file) => /stale|\.secret|main\.ts|node_modules\/(rollup|typescript)/.test(file))).toEqual([]);
  // Whatever is added to dist/ must find its files and packages there.
  const dist = path.join(pack, "runtime/dist");
  for (const file of fs.readdirSync(dist).filter((name) => /^(api|gltf|.*-worker)\.cjs$/.test(name))) {
    const code = fs.readFileSync(path.join(dist, file), "utf8");
    const named = [...code.matchAll(/\brequire\(["']([^"']+)["']\)|__dirname, "([\w-]+\.cjs)"/g)];
    const { resolve } = process.getBuiltinModule("node:module").createRequire(path.join(dist, file));
    for (const [, name, sibling] of named) expect(resolve(name ?? `./${sibling}`)).toMatch(/^node:|my games: pinball/);
  }
  for (const notice of [/^node\/./, /^npm\/ws-.*\/LICENSE/, /^libraries\/libembree.*\/copyright/]) {
    expect(fs.readdirSync(path.join(pack, "licences"), { recursive: true })).toContainEqual(
      expect.stringMatching(notice),
    );
  }
});

test.each([
  [["-o", "mine"], 1, /will not overwrite mine: "gameplayer pack" did not make it/],
  [["-o", "old", "--include", "old/level.txt"], 1, /will not overwrite old: it holds old\/level.txt/],
  [["-o", "old", "--include", "none"], 1, /cannot include none: no such file/],
  [["-o", "mine/work.txt", "--single-file"], 1, /will not overwrite mine\/work.txt: "gameplayer pack" did not make it/],
  [["-o", "old", "--single-file"], 1, /will not overwrite old: it is not a file/],
  [
    ["-o", "new", "--runtime", "game.js"],
    1,
    /cannot pack the runtime game.js: it is not a self-contained Node for linux/,
  ],
  [["-o", "new", "--target", "mac"], 2, /--target must be windows or linux, not "mac"/],
  [["-o", "new", "--keep", "music"], 2, /--keep must be gui, rays, sound, decoders, webgl, video or all, not "music"/],
  [[], 2, /-o <dir> is missing/],
])("pack %j fails and changes nothing", async (words, status, message) => {
  const cwd = makeFolder({ "game.js": "", "mine/work.txt": "mine", "old/.gameplayer-pack": "", "old/level.txt": "" });
  const before = fs.readdirSync(cwd, { recursive: true });
  const result = await runCli(["pack", "game.js", ...words], { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(fs.readdirSync(cwd, { recursive: true })).toEqual(before);
});

test("files that modules find from their own place come along, and no path of this machine does", async () => {
  const cwd = makeFolder({
    "game/package.json": '{ "name": "finder" }',
    "game/src/main.ts": `import url from "../data/a.txt?url"; import raw from "./b.txt?raw";
      import { hoisted } from "library"; import { beside } from "../../common/beside.js";
      const { level } = await import("./late.js"), read = async (to: string | URL) => (await fetch(to)).text();
      print(raw, ...(await Promise.all([url, level(1), hoisted, beside, "assets/f.txt"].map(read))));`,
    "game/src/late.ts": "export const level = (n: number) => new URL(`./levels/${n}.txt`, import.meta.url);",
    "game/data/a.txt": "a",
    "game/src/b.txt": "b",
    "game/src/levels/1.txt": "c",
    "game/assets/f.txt": "f",
    "node_modules/library/index.js": 'export const hoisted = new URL("d.bin", import.meta.url);',
    "node_modules/library/package.json": '{ "name": "library", "type": "module" }',
    "node_modules/library/d.bin": "d",
    "common/beside.js": 'export const beside = new URL("e.txt", import.meta.url);',
    "common/e.txt": "e",
  });
  const pack = path.join(makeFolder(), "my pack");
  expect((await runCli(["pack", "game/src/main.ts", "-o", pack], { cwd })).status).toBe(0);
  fs.rmSync(cwd, { recursive: true });
  const { stdout } = await promisify(execFile)(path.join(pack, "play"), ["--headless", "--frames=1", "--size=8x8"]);
  expect(stdout).toBe("b a c d e f\n");

  const files = fs.readdirSync(pack, { recursive: true }).filter((name) => fs.statSync(path.join(pack, name)).isFile());
  const folders = [path.basename(cwd), path.resolve(import.meta.dirname, "../..") + path.sep];
  const telling = files.filter((name) => {
    const bytes = fs.readFileSync(path.join(pack, name));
    return folders.some((folder) => name.includes(folder) || bytes.includes(folder));
  });
  expect(telling).toEqual([]);
});
