import type { BufferAttribute, InterleavedBufferAttribute, Mesh } from "three";
import { BackSide } from "three/src/constants.js";
import { type Drawable, type Part, partsOf, TRIANGLES } from "./corners.js";
import { cached, type Document, type Json } from "./document.js";
import { Materials } from "./materials.js";
import { type BakedUvs, UV_ATTRIBUTES } from "./textures.js";

type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** A primitive's geometry, which meshes with different tints share. */
interface Shape {
  part: Part;
  hasTangents: boolean;
  json: Json;
}

/** `width` floats for each of the vertices, whatever way the attribute is stored. */
function gather(attribute: Attribute, vertices: Uint32Array, width: number): Float32Array {
  const values = new Float32Array(vertices.length * width);
  const getters = [attribute.getX, attribute.getY, attribute.getZ, attribute.getW];
  getters.slice(0, Math.min(width, attribute.itemSize)).forEach((get, k) => {
    for (let i = 0; i < vertices.length; i++) values[i * width + k] = get.call(attribute, vertices[i]);
  });
  return values;
}

/** With v downwards, as glTF has it. */
function gatherUvs(attribute: Attribute, vertices: Uint32Array, matrix?: BakedUvs["matrix"]): Float32Array {
  const uvs = gather(attribute, vertices, 2);
  const [a, b, , c, d, , e, f] = matrix?.elements ?? [1, 0, 0, 0, 1, 0, 0, 0];
  for (let i = 0; i < uvs.length; i += 2) {
    const [u, v] = [uvs[i] || 0, 1 - (uvs[i + 1] || 0)];
    uvs[i] = a * u + c * v + e;
    uvs[i + 1] = b * u + d * v + f;
  }
  return uvs;
}

export function morphCountOf({ geometry: { morphAttributes } }: Drawable): number {
  return Math.max(morphAttributes.position?.length ?? 0, morphAttributes.normal?.length ?? 0);
}

function morphNamesOf(object: Drawable): string[] {
  const names = Array.from(
    { length: morphCountOf(object) },
    (_, i) => object.geometry.morphAttributes.position?.[i]?.name || `${i}`,
  );
  for (const [name, i] of Object.entries((object as Mesh).morphTargetDictionary ?? {}))
    if (i < names.length) names[i] = name;
  return names;
}

export class Meshes {
  readonly #materials: Materials;
  readonly #shapes = new Map<string, Shape[]>();
  readonly #meshes = new Map<string, number | undefined>();

  constructor(private readonly file: Document) {
    this.#materials = new Materials(file);
  }

  /** The index of an object's mesh, or nothing if it draws nothing. `tint` multiplies its colours. */
  get(object: Drawable & { type: string }, tint?: number[]): number | undefined {
    const targetNames = morphNamesOf(object);
    const key = [object.type, object.geometry.uuid, ...[object.material].flat().map((one) => one?.uuid)].join();
    // Clips find morphs by their mesh's name, so such a mesh is not shared.
    return cached(this.#meshes, `${key} ${tint} ${targetNames.length > 0 && object.name}`, () => {
      const shapes = cached(this.#shapes, key, () => partsOf(object).map((part) => this.#shape(object, part, tint)));
      if (shapes.length === 0) return undefined;
      return this.file.add("meshes", {
        name: object.name,
        extras: targetNames.length > 0 ? { targetNames } : undefined,
        primitives: shapes.map(({ part, hasTangents, json }) => ({
          ...json,
          material: this.#materials.get(part.material, hasTangents, tint).index,
        })),
      });
    });
  }

  #shape(object: Drawable, part: Part, tint: number[] | undefined): Shape {
    const { file } = this;
    const { material, mode, vertices, indices } = part;
    const given = object.geometry.attributes;
    const attributes: Json = {};
    const add = (key: string, values: Float32Array, width: number) => {
      if (values.every(Number.isFinite)) attributes[key] = file.accessor(values, width);
      else if (key === "POSITION")
        throw new Error(`"${object.name}" has a vertex that is missing or not a finite number`);
      else file.warn(`${key} of "${object.name}" is left out, since it has values that are missing or not finite`);
    };
    const side = material.side === BackSide ? -1 : 1;

    add("POSITION", gather(given.position, vertices, 3), 3);
    if (given.normal && mode === TRIANGLES && !material.flatShading) {
      const normals = gather(given.normal, vertices, 3).map((value) => side * value);
      if (normals.some((value) => value !== 0)) add("NORMAL", normals, 3);
    }
    if (given.tangent && "NORMAL" in attributes) add("TANGENT", gather(given.tangent, vertices, 4), 4);
    if (given.color && material.vertexColors) {
      const width = given.color.itemSize === 4 ? 4 : 3;
      add("COLOR_0", gather(given.color, vertices, width), width);
    }
    const hasTangents = "TANGENT" in attributes;
    const plainSets = UV_ATTRIBUTES.map((_, channel): Pick<BakedUvs, "channel"> & Partial<BakedUvs> => ({ channel }));
    [...plainSets, ...this.#materials.get(material, hasTangents, tint).baked].forEach(({ channel, matrix }, set) => {
      const uvs = given[UV_ATTRIBUTES[channel]];
      if (uvs) add(`TEXCOORD_${set}`, gatherUvs(uvs, vertices, matrix), 2);
    });
    if ("isSkinnedMesh" in object && given.skinIndex && given.skinWeight) {
      attributes.JOINTS_0 = file.accessor(Uint16Array.from(gather(given.skinIndex, vertices, 4)), 4);
      add("WEIGHTS_0", gather(given.skinWeight, vertices, 4), 4);
    }

    const targets = Array.from({ length: morphCountOf(object) }, (_, i) => ({
      POSITION: this.#morph(object, "position", i, vertices, 1),
      NORMAL: "NORMAL" in attributes ? this.#morph(object, "normal", i, vertices, side) : undefined,
    }));
    const json = {
      mode,
      attributes,
      indices: file.accessor(indices, 1),
      targets: targets.length > 0 ? targets : undefined,
    };
    return { part, hasTangents, json };
  }

  #morph({ geometry }: Drawable, name: "position" | "normal", i: number, vertices: Uint32Array, sign: number) {
    const target = geometry.morphAttributes[name]?.[i];
    if (!target) return undefined;
    const base = geometry.morphTargetsRelative ? undefined : gather(geometry.attributes[name], vertices, 3);
    const moves = gather(target, vertices, 3).map((value, at) => sign * (value - (base?.[at] ?? 0)));
    return this.file.accessor(moves, 3);
  }
}
