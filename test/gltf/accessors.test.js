import fc from "fast-check";
import { GltfBuilder, TRIANGLE } from "../support/gltf-builder.js";
import { expectNumbers, read, readGeometry, readGltfMemory } from "./reader.js";

const COMPONENTS = [
  { componentType: 5120, size: 1, write: "writeInt8", min: -128, max: 127 },
  { componentType: 5121, size: 1, write: "writeUInt8", min: 0, max: 255 },
  { componentType: 5122, size: 2, write: "writeInt16LE", min: -32768, max: 32767 },
  { componentType: 5123, size: 2, write: "writeUInt16LE", min: 0, max: 65535 },
  { componentType: 5125, size: 4, write: "writeUInt32LE", min: 0, max: 2 ** 32 - 1 },
  { componentType: 5126, size: 4, write: "writeFloatLE", min: -1000, max: 1000 },
];
const SHAPES = { SCALAR: [1, 1], VEC2: [1, 2], VEC3: [1, 3], VEC4: [1, 4], MAT2: [2, 2], MAT3: [3, 3], MAT4: [4, 4] };

/** The core has no use for some types, so the accessor is read as an extension would read it. */
function readAccessor(type, build) {
  let values;
  const probe = {
    name: "TEST_probe",
    node: (json, { file }) => ({ values } = file.accessors.floats(json, "at", [type])),
  };
  read((b) => b.add("nodes", { extensions: { TEST_probe: { at: build(b) } } }), { extensions: [probe] });
  return Array.from(values);
}

test.each(COMPONENTS)("component type $componentType is read in any shape, stride and alignment", (component) => {
  const { componentType, size, write, min, max } = component;
  const layouts = fc.record({
    type: fc.constantFrom(...Object.keys(SHAPES)),
    count: fc.integer({ min: 1, max: 3 }),
    byteOffset: fc.nat(8),
    gap: fc.nat(8),
    normalized: fc.boolean(),
    numbers: fc.array(fc.integer({ min, max }), { minLength: 48, maxLength: 48 }),
  });
  const check = ({ type, count, byteOffset, gap, normalized, numbers }) => {
    const [columns, rows] = SHAPES[type];
    const columnSize = columns > 1 ? (rows * size + 3) & ~3 : rows * size;
    const stride = columns * columnSize + gap;
    const bytes = Buffer.alloc(byteOffset + stride * count - gap, 0xee);
    const stored = numbers.slice(0, count * columns * rows);
    stored.forEach((value, i) => {
      const [element, column, row] = [Math.floor(i / rows / columns), Math.floor(i / rows) % columns, i % rows];
      bytes[write](value, byteOffset + element * stride + column * columnSize + row * size);
    });
    const actual = readAccessor(type, (b) => {
      const bufferView = b.view(bytes, gap > 0 ? { byteStride: stride } : {});
      return b.add("accessors", { bufferView, byteOffset, componentType, type, count, normalized });
    });
    const scaled = normalized && componentType !== 5126;
    expect(actual).toEqual(stored.map((value) => Math.fround(scaled ? Math.max(value / max, -1) : value)));
  };
  fc.assert(fc.property(layouts, check), { seed: 1 });
});

function sparse(b, indices, values) {
  const indexView = { bufferView: b.view(Uint16Array.from(indices)), componentType: 5123 };
  return { count: indices.length, indices: indexView, values: { bufferView: b.view(values) } };
}

test("a sparse accessor replaces elements, and leaves the view that it shares alone", () => {
  const geometry = readGeometry((b) => {
    const NORMAL = b.accessor("VEC3", TRIANGLE);
    const POSITION = b.add("accessors", {
      ...b.json.accessors[NORMAL],
      sparse: sparse(b, [1], Float32Array.of(7, 8, 9)),
    });
    b.meshNode({ attributes: { POSITION, NORMAL } });
  });
  expectNumbers(geometry.positions, [0, 0, 0, 7, 8, 9, 0, 1, 0]);
  expectNumbers(geometry.normals, TRIANGLE);
});

test("a sparse accessor with no view starts from zeros, and is normalised like any other", () => {
  const values = readAccessor("VEC2", (b) => {
    const changes = sparse(b, [0, 2], Uint8Array.of(255, 51, 102, 0));
    return b.add("accessors", { componentType: 5121, type: "VEC2", count: 3, normalized: true, sparse: changes });
  });
  expectNumbers(values, [1, 0.2, 0, 0, 0.4, 0]);
});

test("tight floats are views of the file, and a file at an odd address still reads", () => {
  const builder = new GltfBuilder();
  builder.meshNode();
  const bytes = builder.glb();
  const positionsOf = (file) => readGltfMemory(file).model.meshes[0].primitives[0].geometry.positions;
  expect(positionsOf(bytes).buffer).toBe(bytes.buffer);
  expectNumbers(positionsOf(Uint8Array.of(0, ...bytes).subarray(1)), TRIANGLE);
});

test("NaN and infinity are read as 0, with a warning", () => {
  const { model, warnings } = read((b) => {
    b.meshNode({ attributes: { TEXCOORD_0: b.accessor("VEC2", [NaN, 1, 2, Infinity, 4, 5]) } });
  });
  expectNumbers(model.meshes[0].primitives[0].geometry.uv0, [0, 1, 2, 0, 4, 5]);
  expect(warnings).toEqual([expect.stringContaining("test.glb: accessors[0] holds NaN")]);
});

test.each([
  [{ count: 4 }, "accessors[0] ends at byte 48, but bufferViews[0] has 36 bytes"],
  [{ count: 1e9 }, "accessors[0] ends at byte 12000000000"],
  [{ count: 1e9, bufferView: undefined }, "accessors[0] would expand the model to 11445 MiB"],
  [{ count: -1 }, "accessors[0].count must be a whole number, 0 or more, not -1"],
  [{ count: undefined }, "accessors[0].count is missing"],
  [{ byteOffset: 4 }, "accessors[0] ends at byte 40"],
  [{ bufferView: 9 }, "accessors[0].bufferView is 9, but the list it refers to has 1"],
  [{ componentType: 5130 }, "accessors[0].componentType must be one of 5120"],
  [{ type: "VEC2" }, "meshes[0].primitives[0].attributes.POSITION must be VEC3, but accessors[0] is VEC2"],
])("an accessor with %j is refused", (properties, message) => {
  const build = (b) => b.meshNode({ attributes: { POSITION: b.accessor("VEC3", TRIANGLE, properties) } });
  expect(() => read(build)).toThrow(`Cannot load test.glb: ${message}`);
});

test.each([
  [{ byteLength: 2 ** 33 }, "bufferViews[0] ends at byte 8589934592, but buffers[0] has 36 bytes"],
  [{ byteStride: 8 }, "bufferViews[0].byteStride is 8, but an element of accessors[0] takes 12 bytes"],
  [{ buffer: 1 }, "bufferViews[0].buffer is 1"],
])("a buffer view with %j is refused", (properties, message) => {
  const build = (b) => {
    b.meshNode();
    Object.assign(b.json.bufferViews[0], properties);
  };
  expect(() => read(build)).toThrow(message);
});

test.each([
  [[3], 3, "accessors[0].sparse.indices holds 3, but the accessor has 3 elements"],
  [[0, 1], 3, "accessors[0].sparse.values ends at byte 24"],
  [[0, 1, 2, 2], 12, "accessors[0].sparse.count is 4"],
])("sparse indices %j with %i numbers are refused", (indices, numbers, message) => {
  const build = (b) => b.accessor("VEC3", TRIANGLE, { sparse: sparse(b, indices, new Float32Array(numbers)) });
  expect(() => readAccessor("VEC3", build)).toThrow(message);
});
