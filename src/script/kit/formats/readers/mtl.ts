import type { MeshPhongMaterial, Texture } from "three";
import type { MTLLoader } from "three/addons/loaders/MTLLoader.js";
import { ClampToEdgeWrapping } from "three/src/constants.js";
import { cached } from "../to-gltf/document.js";
import { settleMaps } from "./maps.js";
import { folderOf, type ModelFile, readText } from "./model-file.js";

type Statements = Record<string, string | number[] | undefined>;

const MAPS: Record<string, string> = {
  map_kd: "map",
  map_ke: "emissiveMap",
  map_d: "alphaMap",
  map_pr: "roughnessMap",
  map_pm: "metalnessMap",
  norm: "normalMap",
  map_kn: "normalMap",
  map_bump: "bumpMap",
  bump: "bumpMap",
};
const MAP_OPTION =
  /^-(?:(s|o|t|mm|bm|boost|texres)((?: +[-+.\d][-+.\de]*(?= )){1,3})|(blendu|blendv|cc|clamp|imfchan|type|colorspace) +(\S+)) +/i;

/** False for NaN too. */
const isSane = (value: number) => Math.abs(value) <= 1e6;

/** What follows `map_Kd` and the like: options, and then a file's name, which may have spaces. */
function readMap(file: ModelFile, statement: string, folder: string, material: MeshPhongMaterial): Texture {
  const options: Record<string, string> = {};
  let rest = statement;
  for (let match; (match = MAP_OPTION.exec(rest)); rest = rest.slice(match[0].length)) {
    options[(match[1] ?? match[3]).toLowerCase()] = (match[2] ?? match[4]).trim();
  }
  const number = (key: string, i: number, fallback: number) => {
    const value = Number(options[key]?.split(/ +/)[i]);
    return isSane(value) ? value : fallback;
  };
  const texture = file.texture([rest, rest.replace(/ +#.*/, "")], folder);
  texture.repeat.set(number("s", 0, 1), number("s", 1, 1));
  texture.offset.set(number("o", 0, 0), number("o", 1, 0));
  if (options.clamp === "on") texture.wrapS = texture.wrapT = ClampToEdgeWrapping;
  material.bumpScale = number("bm", 0, material.bumpScale);
  return texture;
}

/** The statements that three reads well. */
function plainPart(statements: Statements): Statements {
  const plain: Statements = {};
  for (const key of ["kd", "ks", "ke"]) {
    // One number stands for a grey.
    const [r, g, b] = (statements[key] ?? []) as number[];
    if (isSane(r)) plain[key] = (isSane(g) && isSane(b) ? [r, g, b] : [r, r, r]).map((value) => Math.max(value, 0));
  }
  // Some programs write "Tr 1" for opaque, and nobody means an invisible material.
  if (statements.d !== undefined) plain.d = statements.d;
  else if (parseFloat(statements.tr as string) < 1) plain.tr = statements.tr;
  return plain;
}

function finish(file: ModelFile, material: MeshPhongMaterial, statements: Statements, folder: string): void {
  const number = (key: string) => {
    const value = parseFloat(statements[key] as string);
    return isSane(value) ? Math.max(value, 0) : undefined;
  };
  for (const [key, slot] of Object.entries(MAPS)) {
    if (statements[key]) Reflect.set(material, slot, readMap(file, statements[key] as string, folder, material));
  }
  settleMaps(material);
  // Ns runs from 0 to 1000, and this is how Blender makes it from a roughness.
  const roughness = number("pr") ?? 1 - Math.sqrt((number("ns") ?? 0) / 1000);
  const has = (slot: string) => Boolean(Reflect.get(material, slot));
  Object.assign(material, {
    roughness: has("roughnessMap") ? 1 : roughness,
    metalness: has("metalnessMap") ? 1 : (number("pm") ?? 0),
  });
}

/** The materials of the libraries that an OBJ file names. Each is made, and its textures read, when it is first used. */
export function readMaterials(file: ModelFile, libraries: string[]): MTLLoader.MaterialCreator {
  const loader = new file.three.MTLLoader();
  const known = new Map<string, { statements: Statements; folder: string }>();
  for (const line of libraries) {
    // A line holds one name, which may have spaces, or several. A renamed model often names its old library.
    const whole = file.readBeside([line]);
    const found = whole ? [whole] : line.split(" ").flatMap((name) => file.readBeside([name]) ?? []);
    if (found.length === 0) found.push(...[file.readBeside([`${file.name}.mtl`]) ?? []].flat());
    if (found.length === 0)
      file.warn(`the materials of "${line}" are left out: there is no such file beside the model`);
    for (const { path } of found) {
      const { materialsInfo } = loader.parse(readText(path).replaceAll("\t", " "), "");
      for (const [name, statements] of Object.entries(materialsInfo)) {
        known.set(name, { statements: statements as Statements, folder: folderOf(path) });
      }
    }
  }

  const creator = loader.parse("", "");
  const made = new Map<string, MeshPhongMaterial>();
  const create = (name: string) => {
    if (name && known.size > 0 && !known.has(name)) file.warn(`the material "${name}" is in none of its libraries`);
    const { statements, folder } = known.get(name) ?? { statements: {}, folder: "" };
    const maker = loader.parse("", "");
    maker.setMaterials({ only: plainPart(statements) });
    const material = Object.assign(maker.create("only") as MeshPhongMaterial, { name, vertexColors: true });
    finish(file, material, statements, folder);
    return material;
  };
  creator.create = (name) => cached(made, name, () => create(name));
  return creator;
}
