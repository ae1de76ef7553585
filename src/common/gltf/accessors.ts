import type { Budget } from "./budget.js";
import {
  COMPONENT_TYPES,
  type Elements,
  type ElementType,
  type Layout,
  layoutOf,
  type NumberArray,
  unpack,
  UNSIGNED_TYPES,
} from "./elements.js";
import type { JsonObject } from "./json.js";
import { memo } from "./memo.js";

const ALL_COMPONENT_TYPES = Object.keys(COMPONENT_TYPES).map(Number);
const ALL_ELEMENT_TYPES: ElementType[] = ["SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"];

/** What accessors need of their file. */
export interface AccessorSource {
  bufferViews: JsonObject[];
  budget: Budget;
  viewBytes(view: JsonObject): Uint8Array;
  warn(message: string): void;
}

/** Its arrays are shared between users and may view the file's bytes, so they are never to be written. */
export interface AccessorData<T> {
  values: T;
  count: number;
  /** The numbers in an element. */
  width: number;
}

export interface IndexData extends AccessorData<Uint32Array> {
  largest: number;
}

function allFinite(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function normalize(values: NumberArray, unit: number): Float32Array {
  const floats = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) floats[i] = Math.max(values[i] / unit, -1);
  return floats;
}

/** Reads accessors, each once. A read names the accessor by the property that holds its index. */
export class Accessors {
  private readonly supplied = new Map<JsonObject, NumberArray>();
  private readonly floatsByKey = new Map<string, AccessorData<Float32Array>>();
  private readonly indicesByAccessor = new Map<JsonObject, IndexData>();

  constructor(
    readonly list: JsonObject[],
    private readonly source: AccessorSource,
  ) {}

  /** For decompressors: `values`, not yet normalised, stand in for the accessor's buffer view and count. */
  supply(accessor: JsonObject, values: NumberArray): void {
    if (this.supplied.get(accessor) === values) return;
    this.supplied.set(accessor, values);
    // Some exporters let primitives with different compressed data share an accessor.
    for (const normalized of [true, false]) this.floatsByKey.delete(`${accessor.path} ${normalized}`);
  }

  /** Finite floats. `alwaysNormalized` is for data whose integers can only mean fractions, flagged so or not. */
  floats(owner: JsonObject, key: string, types: ElementType[], alwaysNormalized = false): AccessorData<Float32Array> {
    const accessor = this.find(owner, key, types);
    const normalized = alwaysNormalized || accessor.flag("normalized");
    return memo(this.floatsByKey, `${accessor.path} ${normalized}`, () => {
      const { values, count, width } = this.read(accessor);
      const { unit } = COMPONENT_TYPES[accessor.integer("componentType")];
      if (normalized && unit !== 1) return { values: normalize(values, unit), count, width };
      if (!(values instanceof Float32Array)) return { values: new Float32Array(values), count, width };
      if (allFinite(values)) return { values, count, width };
      this.source.warn(`${accessor.path} holds NaN or infinity, which is read as 0`);
      return { values: values.map((value) => (Number.isFinite(value) ? value : 0)), count, width };
    });
  }

  indices(owner: JsonObject, key: string): IndexData {
    const accessor = this.find(owner, key, ["SCALAR"]);
    return memo(this.indicesByAccessor, accessor, () => {
      accessor.oneOf("componentType", UNSIGNED_TYPES);
      const stored = this.read(accessor);
      const values = stored.values instanceof Uint32Array ? stored.values : new Uint32Array(stored.values);
      let largest = -1;
      for (let i = 0; i < values.length; i++) if (values[i] > largest) largest = values[i];
      return { ...stored, values, largest };
    });
  }

  private find(owner: JsonObject, key: string, types: ElementType[]): JsonObject {
    const accessor = owner.follow(key, this.list);
    const type = accessor.oneOf("type", ALL_ELEMENT_TYPES);
    if (!types.includes(type)) owner.failAt(key, `must be ${types.join(" or ")}, but ${accessor.path} is ${type}`);
    return accessor;
  }

  private read(accessor: JsonObject): AccessorData<NumberArray> {
    const componentType = accessor.oneOf("componentType", ALL_COMPONENT_TYPES);
    const layout = layoutOf(componentType, accessor.oneOf("type", ALL_ELEMENT_TYPES));
    const width = layout.columns * layout.rows;
    const supplied = this.supplied.get(accessor);
    if (supplied && supplied.length % width !== 0) accessor.fail("does not fit the data that was decoded for it");
    const count = supplied ? supplied.length / width : accessor.integer("count");
    const stored = !supplied && accessor.has("bufferView") ? this.locate(accessor, layout, count) : undefined;

    const length = count * width;
    this.source.budget.spend(length * Float32Array.BYTES_PER_ELEMENT, accessor);
    const base = supplied ?? (stored && unpack(stored));
    if (base && !accessor.has("sparse")) return { values: base, count, width };

    const { array, size } = layout.component;
    const values = base?.slice() ?? new array(new ArrayBuffer(length * size), 0, length);
    if (accessor.has("sparse")) this.applySparse(accessor.object("sparse"), layout, { values, count, width });
    return { values, count, width };
  }

  /** Finds `count` elements at an object's `bufferView` and `byteOffset`. */
  private locate(owner: JsonObject, layout: Layout, count: number): Elements {
    const view = owner.follow("bufferView", this.source.bufferViews);
    const bytes = this.source.viewBytes(view);
    const { elementSize } = layout;
    const stride = view.integer("byteStride", 0) || elementSize;
    if (stride < elementSize) {
      view.failAt("byteStride", `is ${stride}, but an element of ${owner.path} takes ${elementSize} bytes`);
    }
    const start = owner.integer("byteOffset", 0);
    const end = count === 0 ? start : start + stride * (count - 1) + elementSize;
    if (end > bytes.length) owner.fail(`ends at byte ${end}, but ${view.path} has ${bytes.length} bytes`);
    return { bytes: bytes.subarray(start, end), layout, count, stride };
  }

  private applySparse(sparse: JsonObject, layout: Layout, { values, count, width }: AccessorData<NumberArray>): void {
    const changes = sparse.integer("count");
    if (changes > count) sparse.failAt("count", `is ${changes}, but the accessor has ${count} elements`);
    if (changes === 0) return;
    const indicesJson = sparse.object("indices");
    const indexLayout = layoutOf(indicesJson.oneOf("componentType", UNSIGNED_TYPES), "SCALAR");
    const indices = unpack(this.locate(indicesJson, indexLayout, changes));
    const replacements = unpack(this.locate(sparse.object("values"), layout, changes));
    for (let i = 0; i < changes; i++) {
      if (indices[i] >= count) indicesJson.fail(`holds ${indices[i]}, but the accessor has ${count} elements`);
      for (let k = 0; k < width; k++) values[indices[i] * width + k] = replacements[i * width + k];
    }
  }
}
