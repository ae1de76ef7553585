import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { GltfBuilder, TRIANGLE } from "../support/gltf-builder.js";
import { expectNumbers, readGltf, readGltfFile, readGltfMemory } from "./reader.js";

const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 36\n`;

const triangle = new GltfBuilder();
triangle.meshNode();

const expectTriangle = ({ model }) => expectNumbers(model.meshes[0].primitives[0].geometry.positions, TRIANGLE);

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "gltf é "))));
afterEach(() => rmSync(folder, { recursive: true }));

function write(name, contents) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

test.each([
  ["my%20donn%C3%A9es.bin", "model/my données.bin"],
  ["my données.bin", "model/my données.bin"],
  ["my%20data.bin", "model/my%20data.bin"],
  ["100%.bin", "model/100%.bin"],
  ["a+b #1.bin", "model/a+b #1.bin"],
  [".\\parts\\data.bin", "model/parts/data.bin"],
  ["../data.bin", "data.bin"],
  ["Parts/Data.BIN", "model/parts/data.bin"],
  ["e\u0301.bin", "model/\u00e9.bin"],
  ["C:\\Users\\artist\\data.bin", "model/data.bin"],
])("the URI %s finds %s", (uri, name) => {
  write(name, triangle.binary());
  expectTriangle(readGltfFile(write("model/Scene.GLTF", triangle.gltf(uri))));
});

test("a data URI needs no file, in base64 or percent-encoded", () => {
  expectTriangle(readGltfMemory(Buffer.from(triangle.gltf())));
  const escaped = triangle.binary().toString("hex").replace(/../g, "%$&");
  expectTriangle(readGltfMemory(Buffer.from(triangle.gltf(`data:,${escaped}`))));
});

test.each(["utf8", "utf16le"])("%s with a byte-order mark and CRLF is read", (encoding) => {
  expectTriangle(readGltfMemory(Buffer.from(`\ufeff${triangle.gltf().replaceAll("\n", "\r\n")}`, encoding)));
});

test("a missing, short or unfetched .bin is an error that names it", () => {
  const path = write("a.gltf", triangle.gltf("data.bin"));
  expect(() => readGltfFile(path)).toThrow(`${path}: buffers[0] ("data.bin") cannot be read: there is no such file`);
  write("data.bin", "short");
  expect(() => readGltfFile(path)).toThrow('("data.bin") is truncated: byteLength is 36, but it has 5 bytes');
  write("data.bin", LFS_POINTER);
  expect(() => readGltfFile(path)).toThrow(/data\.bin.*Git LFS pointer/);
});

test("a missing model and a folder are named", () => {
  expect(() => readGltfFile(join(folder, "none.glb"))).toThrow("none.glb: there is no such file");
  expect(() => readGltfFile(folder)).toThrow("it is a folder");
});

test("a model from memory reaches no file", () => {
  const bytes = Buffer.from(triangle.gltf(write("data.bin", triangle.binary())));
  expect(() => readGltfMemory(bytes)).toThrow("loaded from memory cannot refer to other files");
});

test("a network URI is refused before anything is asked for", () => {
  const asked = [];
  const options = { name: "a.gltf", readUri: (path) => asked.push(path) };
  expect(() => readGltf(Buffer.from(triangle.gltf("https://example.invalid/a.bin")), options)).toThrow(
    "not to the network",
  );
  expect(asked).toEqual([]);
});

test.each([
  ["it is empty", ""],
  ["a Git LFS pointer", LFS_POINTER],
  ["an HTML page", "\n<!DOCTYPE html><html><body>404</body></html>"],
  ["an FBX file", "Kaydara FBX Binary  \0"],
  ["neither a .glb nor a JSON object", "v 0 0 0"],
  ["its JSON is damaged", '{"asset": {'],
  ["it is JSON but not glTF", '{"error": "not found"}'],
  ["it is a glTF 1.0 file", '{"asset": {"version": "1.0"}}'],
  ["it is a glTF 1.0 file", '{"meshes": {"box": {}}}'],
  ["it is a glTF 1.0 file", "glTF\x01\0\0\0\x0c\0\0\0"],
  ["asset.minVersion asks for glTF 2.1", '{"asset": {"version": "2.1", "minVersion": "2.1"}}'],
  ["the .glb header gives 2130706432 bytes, but there are 12", "glTF\x02\0\0\0\0\0\0\x7f"],
  ["the .glb chunk at byte 12 runs past the end", "glTF\x02\0\0\0\x14\0\0\0\0\0\0\x7fJSON"],
])("the error says: %s", (message, contents) => {
  expect(() => readGltfMemory(Buffer.from(contents))).toThrow(message);
});

function everything() {
  const b = new GltfBuilder({ scene: 0, scenes: [{ nodes: [1] }], samplers: [{ wrapS: 33071 }] });
  const attributes = {
    COLOR_0: b.accessor("VEC3", TRIANGLE),
    JOINTS_0: b.accessor("VEC4", new Uint8Array(12)),
    WEIGHTS_0: b.accessor("VEC4", Array(12).fill(0.25)),
  };
  const material = b.add("materials", { normalTexture: { index: b.texture(Uint8Array.of(1), { sampler: 0 }) } });
  const indices = b.accessor("SCALAR", Uint16Array.of(0, 1, 2));
  const node = b.meshNode({ attributes, material, indices, mode: 5, targets: [{ POSITION: 0 }] }, { skin: 0 });
  b.add("skins", { joints: [b.add("nodes", { children: [node], scale: [1, 2, 3] })] });
  b.animation("a", [{ node, path: "weights", input: b.accessor("SCALAR", [0]), output: b.accessor("SCALAR", [1]) }]);
  return b;
}

test("the model survives structured cloning", () => {
  const { model } = readGltfMemory(everything().glb());
  expect(JSON.stringify(structuredClone(model))).toBe(JSON.stringify(model));
});

test("any one value made wrong gives a model or the reader's own error", () => {
  const slotsOf = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(typeof value === "object" ? slotsOf(value) : []),
    ]);
  const wrong = fc.constantFrom(undefined, null, -1, 0, 1, 3, 0.5, 2 ** 31, 1e300, "x", true, [], [null], {});
  const check = (choice, value) => {
    const builder = everything();
    const slots = slotsOf(builder.json);
    const [holder, key] = slots[choice % slots.length];
    holder[key] = value;
    const bytes = builder.glb();
    try {
      return readGltfMemory(bytes).model.nodes.every(({ parent }, i) => parent < i);
    } catch (error) {
      return error.cause.constructor.name === "GltfError";
    }
  };
  fc.assert(fc.property(fc.nat(), wrong, check), { seed: 1, numRuns: 3000 });
});
