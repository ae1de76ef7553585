import type { Loader, Mesh, Object3D } from "three";
import type { AnyMaterial } from "../to-gltf/materials.js";
import { type FbxTree, type MendedTree, mendTree } from "./fbx-tree.js";
import { settleMaps } from "./maps.js";
import { type ModelFile, readText } from "./model-file.js";

const SIGNATURE = "Kaydara FBX Binary";
const FIRST_RECORD = 27;
/** Records have offsets of 64 bits from this version on. */
const WIDE_VERSION = 7500;
const OLDEST_VERSION = 7000;
const MAX_DEPTH = 64;
/** three's remarks on what a model does as well without, or on what is seen to here. */
const HARMLESS = /map is not supported|unknown material type|camera|light type|Undefined filename/i;

function checkVersion(version: number): void {
  if (version < OLDEST_VERSION) throw new Error(`it is FBX ${version / 1000}; save it as FBX 7 (2011) or later`);
}

/** Of a string, a comment, or the comma after a number. */
const tidied = (match: string) => (match[0] === '"' ? match.replaceAll("{", "(") : match[0] === "," ? "," : "");

/** three goes by a text file's layout: a record a line, a tab for each level, no brace in a string, no space in a vector. */
function laidOut(text: string): string {
  // It tells text from binary by single letters near the start, which a file may happen to have.
  const parts = [";".repeat(256)];
  let depth = 0;
  for (const given of text.replace(/\{[ \t]*\}[ \t]*$/gm, "{\n}").split("\n")) {
    const line = given.replace(/"[^"]*"|;.*|(?<=\d), +/g, tidied).trim();
    if (line.startsWith("}")) depth--;
    if (depth < 0 || depth > MAX_DEPTH) throw new Error("it is damaged: its braces do not match");
    if (/^(\w+:|\})/.test(line)) parts.push("\n", "\t".repeat(depth), line.replace(/^Content: *,/, "Content: "));
    else parts.push(line);
    if (line.endsWith("{")) depth++;
  }
  if (depth > 0) throw new Error("it is cut short");
  return parts.join("");
}

/** The file as three takes it. three would read on past a cut, and make a part of the model. */
function checked({ path, bytes }: ModelFile): ArrayBuffer {
  if (new TextDecoder().decode(bytes.slice(0, SIGNATURE.length)) !== SIGNATURE) {
    const text = readText(path);
    const version = /FBXVersion: (\d+)/.exec(text)?.[1];
    if (!version) throw new Error("it is damaged, or not an FBX file");
    checkVersion(Number(version));
    return new Uint8Array(new TextEncoder().encode(laidOut(text))).buffer;
  }
  const view = new DataView(bytes);
  if (view.getUint8(FIRST_RECORD - 5) === 1) throw new Error("it is big-endian FBX, which cannot be read");
  const version = view.getUint32(FIRST_RECORD - 4, true);
  checkVersion(version);
  for (let at = FIRST_RECORD; ;) {
    if (at + 13 > bytes.byteLength) throw new Error("it is cut short");
    const end = version >= WIDE_VERSION ? Number(view.getBigUint64(at, true)) : view.getUint32(at, true);
    if (end === 0) return bytes;
    if (end <= at) throw new Error(`it is damaged at byte ${at}`);
    at = end;
  }
}

/** Stands in for three's loader of textures. */
function textureLoader(file: ModelFile, mended: () => MendedTree): Loader {
  const load = (key: string) => {
    const { paths, content } = mended().images.get(key) ?? { paths: [key] };
    return file.texture(paths, undefined, content);
  };
  return { path: "", setPath() {}, load } as unknown as Loader;
}

function restoreMorphs(mesh: Mesh, morphs: MendedTree["morphs"]): void {
  const { morphTargetDictionary: places, morphTargetInfluences: weights } = mesh;
  if (!places || !weights) return;
  mesh.morphTargetDictionary = {};
  for (const [key, i] of Object.entries(places)) {
    const { name = key, weight = 0 } = morphs.get(key) ?? {};
    mesh.morphTargetDictionary[Object.hasOwn(mesh.morphTargetDictionary, name) ? `${name} ${i}` : name] = i;
    weights[i] = weight;
  }
}

function restoreNodes(scene: Object3D, { nodes, morphs }: MendedTree): void {
  const seen = new Map<string, Object3D>();
  scene.traverse((object) => {
    const key = object.name;
    // three gives a bone an inner copy for each further skin that uses it.
    const own = seen.has(key) ? undefined : nodes.get(key);
    if (own) seen.set(key, object);
    restoreMorphs(object as Mesh, morphs);
    Object.assign(object, { name: "", userData: {} }, own);
  });
  for (const track of scene.animations.flatMap(({ tracks }) => tracks)) {
    track.name = track.name.replace(/^[^.]*/, (key) => seen.get(key)?.uuid ?? key);
  }
}

function settleMaterials(scene: Object3D): void {
  const materials = new Set<AnyMaterial>();
  scene.traverse((object) => [(object as Mesh).material ?? []].flat().forEach((material) => materials.add(material)));
  for (const material of materials) {
    settleMaps(material);
    // In FBX a texture takes the place of the colour.
    if (material.map) material.color?.setScalar(1);
  }
}

export function readFbx(file: ModelFile): Object3D {
  const { FBXLoader, FBXTreeParser, Group, LoadingManager } = file.three;
  file.intercept = (warning) => HARMLESS.test(warning);
  let mended!: MendedTree;
  // The class is this file's own copy.
  const { parse } = FBXTreeParser.prototype;
  FBXTreeParser.prototype.parse = function (tree: FbxTree) {
    mended = mendTree(tree);
    return parse.call(this, tree);
  };
  const manager = new LoadingManager().addHandler(
    /^/,
    textureLoader(file, () => mended),
  );
  const scene = new FBXLoader(manager).parse(checked(file), "");
  restoreNodes(scene, mended);
  settleMaterials(scene);

  const root = new Group().add(scene);
  root.scale.setScalar(mended.metres);
  if (mended.isZUp) root.rotation.x = -Math.PI / 2;
  return root;
}
