import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startPlayer } from "../support/player.js";

let root, engine, warnings;
beforeEach(async () => {
  root = mkdtempSync(join(tmpdir(), "files-"));
  ({ globals: engine, warnings } = await startPlayer({ root }));
});
afterEach(() => rmSync(root, { recursive: true }));

const write = (name, bytes) => (writeFileSync(join(root, name), bytes, "latin1"), name);
const read = (bytes, encoding) => engine.fileLoader.loadTextFile(write("a.txt", bytes), encoding);
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

describe("text", () => {
  test("what is not UTF-8 is Windows-1252, with one warning", () => {
    for (let i = 0; i < 2; i++) expect(read("\x93caf\xe9\x94 \x96 \x805\x85\x9f")).toBe("“café” – €5…Ÿ");
    expect(warnings).toEqual(["warning: a.txt is not UTF-8, so it is read as Windows-1252"]);
  });

  test("a byte-order mark decides, and is left out", () => {
    const marked = "\ufeffé你😀";
    for (const bytes of [
      Buffer.from(marked),
      utf16(marked),
      utf16(marked).swap16(),
      utf32(marked),
      utf32(marked).swap32(),
    ]) {
      expect([read(bytes), read(bytes, "latin1")]).toEqual(["é你😀", "é你😀"]);
    }
    expect(read("")).toBe("");
    expect(warnings).toEqual([]);
  });

  test("UTF-16 with no mark is told by its zeros", () => {
    expect([read(utf16("café au lait")), read(utf16("plain").swap16())]).toEqual(["café au lait", "plain"]);
    expect(warnings).toEqual([expect.stringMatching(/a.txt.*UTF-16LE/), expect.stringMatching(/a.txt.*UTF-16BE/)]);
    expect(read("one\0two\0three\0")).toBe("one\0two\0three\0");
  });

  test("a named encoding is used with no warning", () => {
    expect(read("\x80\xc3\xa9", "Windows-1252")).toBe("€Ã©");
    expect(read("\x80", "latin1")).toBe("€");
    expect(read("\xcc\xe8\xf0", "cp1251")).toBe("Мир");
    expect(read("\x93\xfa\x96\x7b", "Shift_JIS")).toBe("日本");
    expect(read(utf16("你好"), "utf16le")).toBe("你好");
    expect(["a.txt"].map(engine.fileLoader.loadTextFile)).toEqual(["`O}Y"]);
    expect(warnings).toEqual([]);
    expect(() => read("a", "klingon")).toThrow(/loadTextFile: encoding must be a name such as.*klingon/);
  });

  test("bytes that do not fit a known encoding are warned of", () => {
    expect([read("caf\xe9", "utf-8"), read("\xef\xbb\xbf\xc3\xa9\xe9")]).toEqual(["caf\ufffd", "é\ufffd"]);
    expect(warnings).toEqual([expect.stringMatching(/a.txt has bytes that are not valid UTF-8/)]);
  });

  test("a model's JSON is read the same way", () => {
    const file = new GltfBuilder();
    file.meshNode({}, {}, { name: "café €" });
    const json = String(file.gltf());
    const nameIn = (bytes) => engine.gltfLoader.loadModelFromFile(write("m.gltf", bytes)).meshes[0].name;
    for (const bytes of [utf16(`\ufeff${json}`), utf16(`\ufeff${json}`).swap16()]) expect(nameIn(bytes)).toBe("café €");
    expect(warnings).toEqual([]);
    expect(nameIn(json.replace("€", "\x80"))).toBe("café €");
    expect(warnings).toEqual([expect.stringMatching(/m.gltf: its JSON is not UTF-8.*Windows-1252/)]);
  });
});

test("saving finds folders and files as loading does", () => {
  const { fileSaver, fileLoader, imageSaver, Image } = engine;
  mkdirSync(join(root, "Saves/Été"), { recursive: true });
  write("Saves/Slot1.txt", "old");
  fileSaver.saveTextFile("saves\\SLOT1.TXT", "new");
  fileSaver.saveBinaryFile(join(root, "SAVES/e\u0301te\u0301/b.bin"), new Uint8Array(1));
  imageSaver.saveFile(new Image(), ".\\saves\\Shots\\a.png");
  imageSaver.saveFile(new Image(), "saves/été/../shots/A.PNG");
  const backslashed = join(root, "saves/c.txt").replaceAll("/", "\\");
  fileSaver.saveTextFile(backslashed, "c");
  const saved = readdirSync(root, { recursive: true }).map((name) => name.replaceAll(sep, "/"));
  expect(saved.sort()).toEqual(
    ["", "/Shots", "/Shots/a.png", "/Slot1.txt", "/c.txt", "/Été", "/Été/b.bin"].map((path) => `Saves${path}`),
  );
  expect(["Saves/Slot1.txt", backslashed].map((path) => fileLoader.loadTextFile(path))).toEqual(["new", "c"]);
});

test("of two names that differ in case, the exact one is saved", () => {
  for (const name of ["a.txt", "A.txt"]) write(name, "old");
  engine.fileSaver.saveTextFile("a.txt", "new");
  expect(["a.txt", "A.txt"].map((path) => engine.fileLoader.loadTextFile(path))).toEqual(["new", "old"]);
});

test("a file that cannot be read is named for what it is, with what to do", () => {
  const { imageLoader, HDRImageLoader, gltfLoader, Sound } = engine;
  for (const [kind, opening] of [
    ["an AVIF image", "\0\0\0\x1cftypmif1\0\0\0\0mif1avifmiaf"],
    ["a HEIC image", "\0\0\0\x18ftypheic\0\0\0\0mif1heic"],
    ["a TIFF image", "MM\0*\0\0\0\x08"],
    ["a Photoshop document", "8BPS\0\x01"],
    ["an SVG drawing", '<?xml version="1.0"?>\n<!-- a note -->\n<svg width="1"/>'],
    ["an OpenEXR image", "v/1\x01\x02"],
    ["an AVI video", "RIFF\0\0\0\0AVI LIST"],
  ]) {
    const message = new RegExp(`a.png: its format is not supported: it is ${kind}.*; convert it to PNG`);
    expect(() => imageLoader.loadFile(write("a.png", opening))).toThrow(message);
  }
  expect(() => HDRImageLoader.loadFile(write("a", "v/1\x01"))).toThrow(/OpenEXR image; convert it to Radiance HDR/);
  expect(() => imageLoader.loadFile(write("a", "#?RADIANCE\n"))).toThrow("load it with HDRImageLoader");
  expect(() => gltfLoader.loadModelFromFile(write("a", "Kaydara FBX"))).toThrow(
    "FBX file; name it .fbx and load it with loadModel",
  );
  expect(() => new Sound(write("a", "version https://git-lfs.github.com"))).toThrow("git lfs pull");
});
