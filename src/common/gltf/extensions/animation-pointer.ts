import type { NodeData, PointerData, TrackData } from "../../addon/descriptors.js";
import type { AnimationTarget, Extension, TargetContext } from "../extension.js";
import type { JsonObject } from "../json.js";

type Defaults = Record<string, number[] | undefined>;

const WHITE = [1, 1, 1];
const BLACK = [0, 0, 0];

/** What can be animated in an object, by the last part of its path, with the defaults. Undefined has none. */
const MUTABLE: Record<string, Defaults> = {
  materials: { emissiveFactor: BLACK, alphaCutoff: [0.5] },
  pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, 1], metallicFactor: [1], roughnessFactor: [1] },
  normalTexture: { scale: [1] },
  occlusionTexture: { strength: [1] },
  clearcoatNormalTexture: { scale: [1] },
  KHR_texture_transform: { offset: [0, 0], scale: [1, 1], rotation: [0] },
  KHR_materials_emissive_strength: { emissiveStrength: [1] },
  KHR_materials_ior: { ior: [1.5] },
  KHR_materials_specular: { specularFactor: [1], specularColorFactor: WHITE },
  KHR_materials_clearcoat: { clearcoatFactor: [0], clearcoatRoughnessFactor: [0] },
  KHR_materials_sheen: { sheenColorFactor: BLACK, sheenRoughnessFactor: [0] },
  KHR_materials_transmission: { transmissionFactor: [0] },
  KHR_materials_volume: { thicknessFactor: [0], attenuationColor: WHITE, attenuationDistance: undefined },
  KHR_materials_dispersion: { dispersion: [0] },
  KHR_materials_anisotropy: { anisotropyStrength: [0], anisotropyRotation: [0] },
  KHR_materials_iridescence: {
    iridescenceFactor: [0],
    iridescenceIor: [1.3],
    iridescenceThicknessMinimum: [100],
    iridescenceThicknessMaximum: [400],
  },
  KHR_node_visibility: { visible: [1] },
  lights: { color: WHITE, intensity: [1], range: undefined },
  spot: { innerConeAngle: [0], outerConeAngle: [Math.PI / 4] },
  perspective: { yfov: undefined, aspectRatio: undefined, znear: undefined, zfar: undefined },
  orthographic: { xmag: undefined, ymag: undefined, znear: undefined, zfar: undefined },
};

const LIGHTS = "KHR_lights_punctual";
const POINTER = new RegExp(`^/(nodes|materials|cameras|extensions/${LIGHTS}/lights)/(0|[1-9]\\d*)/(.+)$`);
const TYPES = ["SCALAR", "VEC2", "VEC3", "VEC4"] as const;

/** The values at rest of all that can be animated in an object. */
function restOf(holder: JsonObject, defaults: Defaults): Record<string, number[]> {
  const rest: Record<string, number[]> = {};
  for (const [key, fallback] of Object.entries(defaults)) {
    if (!holder.has(key)) {
      if (fallback) rest[key] = fallback;
    } else if (key === "visible") {
      rest[key] = [Number(holder.flag(key))];
    } else {
      rest[key] = fallback && fallback.length > 1 ? holder.vector(key, fallback.length) : [holder.number(key)];
    }
  }
  return rest;
}

/** A material's colour and its cutoff make one threshold, so each needs the other. */
function alphaOf(material: JsonObject): Record<string, number[]> {
  const { baseColorFactor } = restOf(material.objectOrEmpty("pbrMetallicRoughness"), MUTABLE.pbrMetallicRoughness);
  return { baseColorFactor, alphaCutoff: restOf(material, MUTABLE.materials).alphaCutoff };
}

/** Which nodes carry each thing that has a pointer, by the nodes of the file. */
const known = new WeakMap<NodeData[], Map<string, number[]>>();

/** The value lives in the weights of nodes that are made for it, so that it is sampled and blended as all else is. */
function carriers(context: TargetContext, pointer: string, data: PointerData, parents: number[]): AnimationTarget {
  const { file, owner, nodes } = context;
  const weights = data.rest[data.key];
  const made = known.get(nodes) ?? new Map<string, number[]>();
  known.set(nodes, made);
  const add = (parent: number) => {
    file.budget.spend(256, owner);
    const still = { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] } satisfies Partial<NodeData>;
    return nodes.push({ ...still, name: pointer, parent, weights, unlisted: true, pointer: data }) - 1;
  };
  const places = made.get(pointer) ?? parents.map(add);
  made.set(pointer, places);
  return { places, path: "weights", type: TYPES[weights.length - 1], isSwitch: data.key === "visible" };
}

function nodeTarget(context: TargetContext, pointer: string, place: number, rest: string): AnimationTarget | undefined {
  if (/^(translation|rotation|scale|weights)$/.test(rest)) return context.ofNode(place, rest as TrackData["path"]);
  const target = /^weights\/(\d+)$/.exec(rest)?.[1];
  const weight = context.nodes[place].weights[Number(target)];
  if (target === undefined || weight === undefined) return undefined;
  return carriers(context, pointer, { kind: "weight", holder: "", key: target, rest: { [target]: [weight] } }, [place]);
}

function resolve(pointer: string, context: TargetContext): AnimationTarget | undefined {
  const { file, hierarchy } = context;
  const [, list, digits, path] = POINTER.exec(pointer) ?? [];
  if (!list) return undefined;
  const index = Number(digits);
  const kind = ({ nodes: "node", materials: "material", cameras: "camera" } as const)[list] ?? "light";
  const source = kind === "light" ? file.json.objectOrEmpty("extensions").objectOrEmpty(LIGHTS) : file.json;
  const top = source.objects(`${kind}s`)[index];
  if (!top) return undefined;
  if (kind === "node" && !path.startsWith("extensions/"))
    return nodeTarget(context, pointer, hierarchy.places[index], path);

  const [key, ...inward] = path.split("/").reverse();
  const name = inward[0] ?? `${kind}s`;
  if (!Object.hasOwn(MUTABLE, name)) return undefined;
  const rest = restOf(
    inward.reduceRight((object, step) => object.objectOrEmpty(step), top),
    MUTABLE[name],
  );
  if (!Object.hasOwn(rest, key)) return undefined;
  const holder = name === "KHR_texture_transform" ? `${inward[2]}/${name}` : name;
  if (kind === "material") {
    const alphaMode = top.string("alphaMode", "OPAQUE");
    return carriers(
      context,
      pointer,
      { kind, index, alphaMode, holder, key, rest: { ...alphaOf(top), ...rest } },
      [-1],
    );
  }
  const usesIt = (node: JsonObject) =>
    (kind === "camera" ? node : node.objectOrEmpty("extensions").objectOrEmpty(LIGHTS)).raw(kind) === index;
  const users =
    kind === "node" ? [hierarchy.places[index]] : hierarchy.nodes.flatMap(({ json }, i) => (usesIt(json) ? i : []));
  return carriers(context, pointer, { kind, holder, key, rest }, users);
}

/** Tracks on nodes, materials, textures' transforms, lights and cameras. */
export const animationPointer: Extension = {
  name: "KHR_animation_pointer",
  animationTarget(json, context) {
    const pointer = json.string("pointer");
    return (
      resolve(pointer, context) ?? json.failAt("pointer", `names ${pointer.slice(0, 200)}, which cannot be animated`)
    );
  },
};
