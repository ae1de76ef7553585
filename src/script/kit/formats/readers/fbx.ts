import type { Loader, Mesh, Object3D, Texture } from "three";
import type { AnyMaterial } from "../to-gltf/materials.js";
import { settleMaps } from "./maps.js";
import { baseName, type ModelFile, readText } from "./model-file.js";
import type { Loaders } from "./open-loaders.js";

const SIGNATURE = "Kaydara FBX Binary";
const FIRST_RECORD = 27;
/** Records have offsets of 64 bits from this version on. */
const WIDE_VERSION = 7500;
const OLDEST_VERSION = 7000;
const MOST_HALF_TURNS = 500_000;
const MAX_CURVE_DEGREE = 32;
/** three's remarks on what a model does as well without, or on what is seen to here. */
const HARMLESS =
  /TGA loader|Z-UP|map is not supported|unknown material type|camera|light type|Undefined filename|Image type/i;

function checkVersion(version: number): void {
  if (version < OLDEST_VERSION) throw new Error(`it is FBX ${version / 1000}; save it as FBX 7 (2011) or later`);
}

/** The file as three takes it. three would read on past a cut, and make a part of the model. */
function checked({ path, bytes }: ModelFile): ArrayBuffer {
  if (new TextDecoder().decode(bytes.slice(0, SIGNATURE.length)) !== SIGNATURE) {
    const text = readText(path);
    const version = /FBXVersion: (\d+)/.exec(text)?.[1];
    if (!version) throw new Error("it is damaged, or not an FBX file");
    checkVersion(Number(version));
    const braces = text.replace(/"[^"\n]*"|;.*|[^{}";]+/g, "");
    if (braces.split("{").length !== braces.split("}").length) throw new Error("it is cut short");
    // three tells text from binary by single letters near the start, which a comment may happen to have.
    return new Uint8Array(new TextEncoder().encode(`${";".repeat(256)}\n${text}`)).buffer;
  }
  const view = new DataView(bytes);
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

/** Ends the two loops of three's whose length a damaged number decides. The classes are this file's own copies. */
function limitLoops({ Quaternion, NURBSCurve }: Loaders): void {
  const { slerp } = Quaternion.prototype;
  let halfTurns = 0;
  Quaternion.prototype.slerp = function (target, share) {
    if (++halfTurns > MOST_HALF_TURNS) throw new Error("it is damaged: a clip turns a node without end");
    return slerp.call(this, target, share);
  };
  const { getPoints } = NURBSCurve.prototype;
  NURBSCurve.prototype.getPoints = function (divisions) {
    const { degree, knots } = this;
    const isSound = degree >= 1 && degree <= MAX_CURVE_DEGREE && knots.length > 2 * degree + 1;
    if (!isSound || !knots.every((knot, i) => Number.isFinite(knot) && knot >= (knots[i - 1] ?? knot))) {
      throw new Error("it is damaged: a curve has a wrong degree or wrong knots");
    }
    return getPoints.call(this, divisions);
  };
}

/** Stands in for three's loader of textures. three keeps only the end of a path, so the file is searched for the rest. */
function textureLoader(file: ModelFile): Loader {
  let text: string | undefined;
  const load = (url: string): Texture => {
    if (/^(blob|data):/.test(url)) return file.texture([url]);
    text ??= new TextDecoder().decode(file.bytes);
    const paths = new Set([url]);
    const end = `\\${baseName(url)}`;
    for (let at = text.indexOf(end); at >= 0 && paths.size < 4 && end.length > 1; at = text.indexOf(end, at + 1)) {
      paths.add(text.slice(Math.max(at - 260, 0), at).replace(/^.*["\0]/s, "") + end);
    }
    return file.texture([...paths]);
  };
  return { path: "", setPath() {}, load } as unknown as Loader;
}

/** Gives nodes the names that the file has, which three strips of dots, colons and spaces. */
function restoreNames(root: Object3D): void {
  const byName = new Map<string, Object3D>();
  root.traverse((node) => {
    if (!byName.has(node.name)) byName.set(node.name, node);
    node.name = node.userData.originalName ?? node.name;
    node.userData = {};
  });
  for (const track of root.animations.flatMap(({ tracks }) => tracks)) {
    track.name = track.name.replace(/^[^.]*/, (name) => byName.get(name)?.uuid ?? name);
  }
}

export function readFbx(file: ModelFile): Object3D {
  const { FBXLoader, Group, LoadingManager } = file.three;
  let isZUp = false;
  file.intercept = (warning) => {
    isZUp ||= warning.includes("Z-UP");
    return HARMLESS.test(warning);
  };
  limitLoops(file.three);
  const scene = new FBXLoader(new LoadingManager().addHandler(/^/, textureLoader(file))).parse(checked(file), "");

  // FBX counts in centimetres, times this factor.
  const factor = Number(scene.userData.unitScaleFactor);
  const root = new Group().add(scene);
  root.scale.setScalar((factor > 0 ? factor : 1) / 100);
  if (isZUp) {
    // three has turned its topmost node, which may be one of the file's, with a rotation and clips of its own.
    root.quaternion.copy(scene.quaternion);
    scene.matrix.decompose(scene.position, scene.quaternion, scene.scale);
  }
  restoreNames(scene);
  const materials = new Set<AnyMaterial>();
  scene.traverse((node) => [(node as Mesh).material ?? []].flat().forEach((material) => materials.add(material)));
  for (const material of materials) {
    settleMaps(material);
    // In FBX a texture takes the place of the colour.
    if (material.map) material.color?.setScalar(1);
  }
  return root;
}
