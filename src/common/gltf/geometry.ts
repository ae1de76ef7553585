import type { GeometryData, MorphTargetData } from "../addon/descriptors.js";
import type { AccessorData } from "./accessors.js";
import type { ElementType } from "./elements.js";
import type { GltfFile } from "./file.js";
import { type Influences, mergeInfluences } from "./influences.js";
import type { JsonObject } from "./json.js";
import { memo } from "./memo.js";
import { isWholeList, TOPOLOGIES, type Topology, TRIANGLES, unroll } from "./topology.js";

const MAX_VERTICES = 2 ** 25;
const MODES = [...TOPOLOGIES.keys()];

/** The file's UV sets that become the engine's sets 0 and 1. */
export type UvSources = [number, number];

export interface Geometry {
  data: GeometryData;
  /** -1 without joints. */
  largestJoint: number;
}

/** The attributes of a primitive or of a morph target, each checked to have one element a vertex. */
class Attributes {
  constructor(
    private readonly file: GltfFile,
    readonly json: JsonObject,
    readonly vertexCount: number,
  ) {}

  required(key: string, types: ElementType[], alwaysNormalized = false): AccessorData<Float32Array> {
    const data = this.file.accessors.floats(this.json, key, types, alwaysNormalized);
    if (data.count === this.vertexCount) return data;
    const problem = `has ${data.count} elements, but the primitive has ${this.vertexCount} vertices`;
    if (data.count < this.vertexCount) this.json.failAt(key, problem);
    this.file.warn(`${this.json.pathOf(key)} ${problem}; the rest are ignored`);
    return { ...data, count: this.vertexCount, values: data.values.subarray(0, this.vertexCount * data.width) };
  }

  optional(key: string, type: ElementType): Float32Array | undefined {
    if (!this.json.has(key)) return undefined;
    // Such as tangents with no handedness, or three texture coordinates: the surface can be drawn without them.
    const accessor = this.json.follow(key, this.file.accessors.list);
    if (accessor.string("type") === type) return this.required(key, [type]).values;
    this.file.warn(`${this.json.pathOf(key)} must be ${type}, but ${accessor.path} is not; it is ignored`);
    return undefined;
  }
}

/** Reads primitives' geometry. Those that share accessors share the arrays made from them. */
export class GeometryReader {
  private readonly colorsByRgb = new Map<Float32Array, Float32Array>();
  private readonly influencesByKey = new Map<string, Influences>();
  private readonly unrolledByKey = new Map<string, Uint32Array>();

  constructor(private readonly file: GltfFile) {}

  /** Nothing where the primitive has nothing to draw. */
  read(primitive: JsonObject, uvSources: UvSources, targetCount: number): Geometry | undefined {
    const json = primitive.object("attributes");
    if (!json.has("POSITION")) return undefined;
    const positions = this.file.accessors.floats(json, "POSITION", ["VEC3"]);
    if (positions.count > MAX_VERTICES) {
      json.failAt("POSITION", `has ${positions.count} vertices; the limit is ${MAX_VERTICES}`);
    }
    const attributes = new Attributes(this.file, json, positions.count);
    const triangles = this.file.decodedTriangles.get(primitive);
    if (triangles?.some((index) => index >= positions.count)) primitive.fail("has triangles that lack their vertices");
    const topology = TOPOLOGIES[triangles ? TRIANGLES : primitive.oneOf("mode", MODES, TRIANGLES)];
    const indices = triangles ?? this.readIndices(primitive, topology, positions.count);
    if ((indices?.length ?? positions.count) === 0) return undefined;

    const normals = attributes.optional("NORMAL", "VEC3");
    const influences = this.readInfluences(attributes);
    const data: GeometryData = {
      mode: topology.mode,
      positions: positions.values,
      normals,
      // The specification has tangents ignored where there are no normals.
      tangents: normals && attributes.optional("TANGENT", "VEC4"),
      uv0: attributes.optional(`TEXCOORD_${uvSources[0]}`, "VEC2"),
      uv1: attributes.optional(`TEXCOORD_${uvSources[1]}`, "VEC2"),
      colors: this.readColors(attributes),
      indices,
      joints: influences?.joints,
      weights: influences?.weights,
    };
    if (targetCount > 0) data.morphTargets = this.readMorphTargets(primitive, data, targetCount);
    return { data, largestJoint: influences?.largestJoint ?? -1 };
  }

  private readIndices(primitive: JsonObject, topology: Topology, vertexCount: number): Uint32Array | undefined {
    const stored = primitive.has("indices") ? this.file.accessors.indices(primitive, "indices") : undefined;
    if (stored && stored.largest >= vertexCount) {
      primitive.failAt("indices", `holds the index ${stored.largest}, but the primitive has ${vertexCount} vertices`);
    }
    const n = stored?.count ?? vertexCount;
    if (isWholeList(topology, n)) return stored?.values;
    const key = [primitive.raw("mode"), primitive.raw("indices"), n].join();
    return memo(this.unrolledByKey, key, () => {
      this.file.budget.spend(topology.shapes(n) * topology.corners * Uint32Array.BYTES_PER_ELEMENT, primitive);
      return unroll(topology, n, stored?.values);
    });
  }

  private readColors(attributes: Attributes): Float32Array | undefined {
    if (!attributes.json.has("COLOR_0")) return undefined;
    const { values, count, width } = attributes.required("COLOR_0", ["VEC3", "VEC4"], true);
    if (width === 4) return values;
    return memo(this.colorsByRgb, values, () => {
      this.file.budget.spend(count * 4 * Float32Array.BYTES_PER_ELEMENT, attributes.json);
      const rgba = new Float32Array(count * 4).fill(1);
      for (let i = 0; i < count; i++) for (let k = 0; k < 3; k++) rgba[i * 4 + k] = values[i * 3 + k];
      return rgba;
    });
  }

  private readInfluences(attributes: Attributes): Influences | undefined {
    const { json, vertexCount } = attributes;
    const numbers: number[] = [];
    for (let n = 0; json.has(`JOINTS_${n}`) && json.has(`WEIGHTS_${n}`); n++) numbers.push(n);
    const unpaired = [`JOINTS_${numbers.length}`, `WEIGHTS_${numbers.length}`].find((key) => json.has(key));
    if (unpaired) this.file.warn(`${json.pathOf(unpaired)} is ignored: joints and weights come in pairs`);
    if (numbers.length === 0) return undefined;
    const sets = numbers.map((n) => ({
      joints: attributes.required(`JOINTS_${n}`, ["VEC4"]).values,
      weights: attributes.required(`WEIGHTS_${n}`, ["VEC4"], true).values,
    }));
    const key = numbers.flatMap((n) => [json.integer(`JOINTS_${n}`), json.integer(`WEIGHTS_${n}`)]).join();
    return memo(this.influencesByKey, key, () => {
      const bytesPerSlot = Uint16Array.BYTES_PER_ELEMENT + Float32Array.BYTES_PER_ELEMENT;
      this.file.budget.spend(vertexCount * sets.length * 4 * bytesPerSlot, json);
      return mergeInfluences(sets, vertexCount, json);
    });
  }

  /** A primitive with fewer targets than its mesh is filled up with ones that move nothing. */
  private readMorphTargets(primitive: JsonObject, base: GeometryData, targetCount: number): MorphTargetData[] {
    const bytesPerEmptyTarget = 64;
    this.file.budget.spend(targetCount * bytesPerEmptyTarget, primitive);
    const targets = primitive.objects("targets").map((json): MorphTargetData => {
      if (json.keys().some((key) => /^(TEXCOORD|COLOR)_/.test(key))) {
        this.file.warn("morph targets of texture coordinates and colours are not supported and are ignored");
      }
      const attributes = new Attributes(this.file, json, base.positions.length / 3);
      return {
        positions: attributes.optional("POSITION", "VEC3"),
        normals: base.normals && attributes.optional("NORMAL", "VEC3"),
        tangents: base.tangents && attributes.optional("TANGENT", "VEC3"),
      };
    });
    while (targets.length < targetCount) targets.push({});
    return targets;
  }
}
