import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { makeFolder, runCli } from "../support/cli.js";
import { expectColor } from "../support/stage.js";
import { binaryFbx, binaryStl, fbxRecords, OBJ, ply, textFbx, textStl } from "./samples.js";
import { cornersOf, expectClose, KAYKIT, startFormats, testWithKayKit } from "./support.js";

const [RED, GREEN, BLUE, WHITE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];

/** Each quarter has a colour, in reading order. */
function png(colors) {
  const image = new PNG({ width: 16, height: 16 });
  for (let i = 0; i < 256; i++)
    image.data.set(
      [...colors[2 * (i >> 7) + ((i >> 3) & 1)], 1].slice(0, 4).map((value) => 255 * value),
      4 * i,
    );
  return PNG.sync.write(image);
}
const PAINT = png([RED, GREEN, BLUE, WHITE]);
const mtl = (lines) => `newmtl paint\n${lines}\n`;

/** A rough surface reflects a little of the white light, whatever its colour. */
function expectQuarters(stage, colors = [RED, GREEN, BLUE, WHITE]) {
  const seen = [
    [-0.5, 0.5],
    [0.5, 0.5],
    [-0.5, -0.5],
    [0.5, -0.5],
  ].map(([x, y]) => stage.at(x, y).slice(0, 3));
  expect(seen.map((pixel) => pixel.map((value) => (value > 235 ? 1 : value < 70 ? 0 : value)))).toEqual(colors);
}

async function open(files) {
  const stage = await startFormats({ root: makeFolder(files) });
  const [name] = Object.keys(files);
  return { stage, load: () => stage.loadModel(name) };
}

async function shown(files) {
  const { stage, load } = await open(files);
  const model = load();
  await stage.show(model);
  return Object.assign(stage, { model });
}

testWithKayKit("the chest is alike from glTF, OBJ and FBX", async () => {
  const stage = await startFormats({ root: KAYKIT, width: 128, height: 128 });
  stage.camera.setPosition(4, 1.5, 6).lookAt(0, 0.5, 0);
  stage.camera.zoom = 1.8;
  stage.camera.updateProjectionMatrix();
  stage.sun([1, 2, 3]);
  const [gltf, obj, fbx] = ["chest.glb", "chest_gold.obj", "chest_gold.fbx"].map(stage.loadModel);
  const shareThatDiffers = async (first, second, rows = [0, 128]) => {
    const [a, b] = [(await stage.show(first)).data, (await stage.show(second)).data];
    let [covered, differing] = [0, 0];
    for (let at = 4 * 128 * rows[0]; at < 4 * 128 * rows[1]; at += 4) {
      covered += Number(a[at] > 0);
      differing += Number([0, 1, 2].some((k) => Math.abs(a[at + k] - b[at + k]) > 12));
    }
    expect(covered).toBeGreaterThan(1500);
    return differing / covered;
  };
  expect(await shareThatDiffers(gltf, fbx)).toBeLessThan(0.01);
  // The OBJ file has no lid, and only the glTF file has no gold: all three share what is below the rim.
  expect(await shareThatDiffers(gltf, obj, [76, 128])).toBeLessThan(0.01);
  fbx.nodes.find(({ name }) => /lid/.test(name)).visible = false;
  expect(await shareThatDiffers(obj, fbx)).toBeLessThan(0.01);
  expect(stage.warnings).toEqual([]);
});

describe("OBJ", () => {
  test.each([
    ["map_Kd paint.png", "paint.png"],
    ["map_Kd C:\\Users\\artist\\My Art\\paint.png", "paint.png"],
    ["map_Kd /home/artist/maps/paint.png", "maps/paint.png"],
    ["map_Kd maps\\old\\PAINT.PNG", "Maps/old/paint.png"],
    ["map_Kd paint.png", "textures/paint.png"],
    ["map_Kd paint.dds", "paint.png"],
    ['map_Kd "my paint.png"', "my paint.png"],
    ["\tMAP_KD\t-blendu on -s 1 1 -o 0 -mm 0 1 -clamp off 2 paints.png # new", "2 paints.png"],
    ["Kd 0 0 0\nTr 1\nmap_Kd paint.png\nmap_d paint.png", "paint.png"],
  ])("%j finds %s, and shows it upright", async (line, file) => {
    const stage = await shown({ "m/square.OBJ": OBJ, "m/Square.mtl": mtl(line), [`m/${file}`]: PAINT });
    expectQuarters(stage);
    expect(stage.warnings).toEqual([]);
  });

  test("a map's offset, and a map of transparency, count", async () => {
    const files = { "square.obj": OBJ, "paint.png": PAINT, "holes.png": png([WHITE, WHITE, [0, 0, 0], WHITE]) };
    expectQuarters(await shown({ ...files, "square.mtl": mtl("map_Kd -o 0.5 0 0 paint.png") }), [
      GREEN,
      RED,
      WHITE,
      BLUE,
    ]);
    const holed = await shown({ ...files, "square.mtl": mtl("map_Kd paint.png\nmap_d holes.png") });
    expectQuarters(holed, [RED, GREEN, [0, 0, 0], WHITE]);
  });

  test.each([
    ["CRLF and a byte-order mark", `\ufeff${OBJ.replaceAll("\n", "\r\n")}`],
    ["CR", OBJ.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${OBJ}`, "utf16le")],
    [
      "tabs, comments and a continued line",
      OBJ.replaceAll(" ", "\t").replace("3/3/1\t4/4/1", "\\\n3/3/1 4/4/1 # a quad"),
    ],
    ["indices from the end", OBJ.replace(/f .*/, "f -4/-4 -3/-3 -2/-2 -1/-1")],
    ["a loose edge", `${OBJ}l 1 2\n`],
    ["its library's old name", OBJ.replace("square.mtl", "before.mtl")],
  ])("a file with %s is read", async (_, text) => {
    const stage = await shown({ "square.obj": text, "square.mtl": mtl("map_Kd paint.png"), "paint.png": PAINT });
    expectQuarters(stage);
    expect(stage.model.getGeometry().positions).toHaveLength(4 * 3);
    expect(stage.warnings).toEqual([]);
  });

  test.each([
    [{}, /square.obj: the materials of "square.mtl" are left out/],
    [{ "square.mtl": mtl("map_Kd gone.png") }, /square.obj: the texture "gone.png" is left out/],
    [{ "square.mtl": mtl("map_Kd bad.png"), "bad.png": PAINT.subarray(0, 40) }, /square.obj: .*bad.png.*truncated/],
  ])("what is missing beside it is a warning: %#", async (files, warning) => {
    const stage = await shown({ "square.obj": OBJ, ...files });
    expectQuarters(stage, [WHITE, WHITE, WHITE, WHITE]);
    expect(stage.warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe.each([
  ["binary", binaryFbx],
  ["text", textFbx],
  ["space-indented", (records) => textFbx(records, "  ")],
])("%s FBX", (_, write) => {
  test.each([
    ["embedded", { image: PAINT }, {}],
    ["named by an absolute path", {}, { "paint.png": PAINT }],
    ["in a folder", { path: "maps\\old\\paint.png" }, { "maps/old/paint.png": PAINT }],
  ])("shows a texture that is %s", async (_, options, files) => {
    const stage = await shown({ "a.fbx": write(fbxRecords(options)), ...files });
    expectQuarters(stage);
    expect(stage.warnings).toEqual([]);
  });

  test("keeps its colour where it has no texture", async () => {
    const { model } = await shown({ "a.fbx": write(fbxRecords({ path: "" })) });
    expectClose(model.getMaterial("paint").color.toArray(), [0.214, 0.214, 0.214]);
  });

  test("keeps a morph's name and its weight at rest", async () => {
    const { model } = await shown({ "a.fbx": write(fbxRecords({ path: "", pull: 25 })) });
    expect(model.getNode("My Square").morphNames).toEqual(["Pull"]);
    expect(model.getBounds().max.z).toBeCloseTo(0.5);
  });

  test("keeps names, a user's properties, the skin and the clip, in metres with y up", async () => {
    const { model } = await shown({ "a.fbx": write(fbxRecords({ image: PAINT, centimetres: 50, upAxis: 2 })) });
    expect(model.getNode("My Square").userData).toEqual({ loot: "gold" });
    expect(model.getNode("rig:Bone.001")).toBeDefined();
    expect(model.animations).toMatchObject([{ name: "Turn", duration: 1 }]);
    model.playAnimation("Turn", { time: 0.5 }).updateAnimation(0);
    const { min, max } = model.getBounds();
    expectClose(
      [...min, ...max],
      [-1, 0, -1, 1, 0, 1].map((side) => side * Math.SQRT1_2),
    );
  });
});

test.each([
  ["a.stl", "text", textStl(), WHITE],
  ["a.stl", "text in capitals, after blank lines", `\n\n\n\n\n\n${textStl().toUpperCase()}`, WHITE],
  ["a.stl", "binary", binaryStl(), WHITE],
  [
    "a.stl",
    "binary, with the header of text and bytes to spare",
    Buffer.concat([binaryStl("solid a"), Buffer.alloc(2)]),
    WHITE,
  ],
  ["a.ply", "text", ply(), RED],
  ["a.ply", "text with CRLF", ply().replaceAll("\n", "\r\n"), RED],
  ["a.ply", "little-endian", ply("binary_little_endian"), RED],
  ["a.ply", "big-endian", ply("binary_big_endian"), RED],
])("%s as %s is read", async (name, _, content, color) => {
  const stage = await shown({ [name]: content });
  expectQuarters(stage, [color, color, color, color]);
  expectClose(cornersOf(stage.model).slice(0, 18), [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, -1, 0, 1, 1, 0, -1, 1, 0]);
  expect(stage.warnings).toEqual([]);
});

test("a PLY file with no faces is points", async () => {
  const stage = await shown({ "a.ply": ply().replace("face 1", "face 0").replace("-1 0 0 255", "0.53 0.53 0 255") });
  expectColor(stage.at(0.53, 0.53), RED);
  expectColor(stage.at(0, 0), 0);
});

const half = (content) => Buffer.from(content).subarray(0, content.length >> 1);

test.each([
  ["a.obj", "", "it is empty"],
  ["a.obj", "<html>Not found</html>", "it has no vertices"],
  ["a.obj", OBJ.replace("v 1 1 0", "v 1 1"), "line 5 must have three numbers"],
  ["a.obj", OBJ.replace("4/4/1", "5/4/1"), 'line 13 uses vertex "5/4/1", but there are 4'],
  ["a.obj", OBJ.slice(0, -12), "line 13 is cut short"],
  ["a.fbx", "nothing of the kind", "it is damaged, or not an FBX file"],
  ["a.fbx", half(binaryFbx(fbxRecords())), "it is cut short"],
  ["a.fbx", half(textFbx(fbxRecords())), "it is cut short"],
  ["a.fbx", textFbx(fbxRecords()).replace("FBXVersion: 7400", "FBXVersion: 6100"), "it is FBX 6.1; save it as FBX 7"],
  ["a.fbx", binaryFbx(fbxRecords({ angle: 1e30 })), "it is damaged: a clip turns a node without end"],
  ["a.stl", binaryStl().subarray(0, 150), "it is cut short"],
  ["a.stl", half(textStl()), "it is cut short"],
  ["a.ply", ply().slice(0, -6), "it is cut short"],
  ["a.ply", ply().replace("vertex 5", "vertex 2000000000"), "it is cut short"],
  ["a.ply", ply().replace("3 4\n", "3 5\n"), "face 0 uses vertex 5, but there are 5"],
])("a damaged file is an error that names it: %#", async (name, content, cause) => {
  const { load } = await open({ [name]: content });
  expect(load).toThrow(`Cannot load ${name}: ${cause}`);
});

test("a path that is wrong, or of another kind of file, says so", async () => {
  const { stage, load } = await open({ "a.3ds": "MM" });
  expect(load).toThrow(/Cannot load .*a.3ds.*models are .glb, .gltf, .obj, .fbx, .stl or .ply/);
  expect(() => stage.loadModel("b.obj")).toThrow("Cannot load b.obj: no such file");
  expect(() => stage.loadModel()).toThrow("loadModel: path must be a string");
});

test("view shows such a model, and a pack loads it", async () => {
  const cwd = makeFolder({
    "assets/a.fbx": binaryFbx(fbxRecords()),
    "assets/paint.png": png([RED, RED, RED, RED]),
    "package.json": '{"name": "square"}',
    "game.ts":
      'import { loadModel } from "gameplayer"; print(loadModel("assets/a.fbx").animations[0].name); gamePlayer.quit(0);',
  });
  const viewed = await runCli(["view", "assets/a.fbx", "--headless", "--size=32x32", "--screenshot=a.png"], { cwd });
  expect(viewed).toMatchObject({ status: 0, stderr: "" });
  const [red, green] = PNG.sync.read(fs.readFileSync(path.join(cwd, "a.png"))).data.subarray(4 * (16 * 32 + 16));
  expect(red - green).toBeGreaterThan(100);

  expect(await runCli(["pack", "game.ts", "-o", "out"], { cwd })).toMatchObject({ status: 0 });
  fs.rmSync(path.join(cwd, "assets"), { recursive: true });
  expect(execFileSync(path.join(cwd, "out/play"), ["--headless"], { encoding: "utf8" })).toBe("Turn\n");
}, 120_000);

test("the build of a game that imports neither function has none of their code", async () => {
  const cwd = makeFolder({ "game.js": 'import { Clock } from "gameplayer"; print(new Clock());' });
  expect(await runCli(["build", "game.js", "-o", "bundle.js"], { cwd })).toMatchObject({ status: 0 });
  const code = fs.readFileSync(path.join(cwd, "bundle.js"), "utf8");
  expect(code).toContain("class Clock");
  expect(code).not.toMatch(/FBX|KHR_|PLY|MTL|IDAT|Float32Array: 5126|endsolid/);
});
