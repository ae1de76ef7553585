import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import draco3d from "draco3d";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { expectColor } from "../../support/stage.js";
import { readGltfMemory } from "../reader.js";
import {
  addSquare,
  BLACK,
  expectQuarters,
  glowing,
  quartersPng,
  requiring,
  show,
  SQUARE,
  WHITE,
} from "./flat-models.js";

const draco = await draco3d.createEncoderModule({});
await MeshoptEncoder.ready;

const geometryOf = (builder) => readGltfMemory(builder.glb()).model.meshes[0].primitives[0].geometry;
const textured = (builder) => ({ index: builder.texture(quartersPng()) });

function dracoSquare({ method = "MESH_EDGEBREAKER_ENCODING", damage = (bytes) => bytes, ids, mode } = {}) {
  const [mesh, meshBuilder, encoder] = [new draco.Mesh(), new draco.MeshBuilder(), new draco.Encoder()];
  meshBuilder.AddFacesToMesh(mesh, 2, Uint32Array.from(SQUARE.indices));
  const uvs = Uint16Array.from(SQUARE.uvs, (value) => value * 65535);
  const attributes = {
    POSITION: meshBuilder.AddFloatAttribute(mesh, draco.POSITION, 4, 3, Float32Array.from(SQUARE.positions)),
    TEXCOORD_0: meshBuilder.AddUInt16Attribute(mesh, draco.TEX_COORD, 4, 2, uvs),
    ...ids,
  };
  encoder.SetEncodingMethod(draco[method]);
  encoder.SetAttributeQuantization(draco.POSITION, 14);
  const output = new draco.DracoInt8Array();
  const bytes = Uint8Array.from({ length: encoder.EncodeMeshToDracoBuffer(mesh, output) }, (_, i) =>
    output.GetValue(i),
  );

  const builder = requiring("KHR_draco_mesh_compression");
  builder.meshNode({
    mode,
    attributes: {
      POSITION: builder.add("accessors", { type: "VEC3", componentType: 5126, count: 4 }),
      TEXCOORD_0: builder.add("accessors", { type: "VEC2", componentType: 5123, normalized: true, count: 4 }),
    },
    indices: builder.add("accessors", { type: "SCALAR", componentType: 5123, count: 6 }),
    material: glowing(builder, textured(builder)),
    extensions: { KHR_draco_mesh_compression: { bufferView: builder.view(damage(bytes)), attributes } },
  });
  return builder;
}

describe("KHR_draco_mesh_compression", () => {
  test.each([{}, { method: "MESH_SEQUENTIAL_ENCODING" }, { mode: 5 }])("draws %j", async (options) => {
    expectQuarters(await show(dracoSquare(options)));
  });

  test("damage is an error that names the place, and leaves the decoder usable", () => {
    const before = geometryOf(dracoSquare());
    expect(() => geometryOf(dracoSquare({ damage: (bytes) => bytes.subarray(0, 20) }))).toThrow(
      "primitives[0].extensions.KHR_draco_mesh_compression cannot be decoded",
    );
    expect(() => geometryOf(dracoSquare({ ids: { TEXCOORD_0: 9 } }))).toThrow("no attribute with the id 9");
    for (let at = 0; at < 90; at++) {
      try {
        geometryOf(dracoSquare({ damage: (bytes) => bytes.fill(0xff, at, at + 3) }));
      } catch (error) {
        expect(error.message).toMatch(/: (meshes|accessors)\[\d\]/);
      }
    }
    expect(geometryOf(dracoSquare())).toEqual(before);
  });

  test("decodes in a worker thread", async () => {
    const source = `const { parentPort, workerData: { reader, bytes } } = require("node:worker_threads");
      parentPort.postMessage(require(reader).readGltfMemory(bytes).model.meshes[0].primitives[0].geometry);`;
    const reader = fileURLToPath(new URL("../../../dist/gltf.cjs", import.meta.url));
    const worker = new Worker(source, { eval: true, workerData: { reader, bytes: dracoSquare().glb() } });
    const [{ positions }] = await once(worker, "message");
    expect([...positions]).toEqual([...geometryOf(dracoSquare()).positions]);
  });
});

describe.each([
  ["EXT_meshopt_compression", 0],
  ["KHR_meshopt_compression", 1],
])("%s", (name, version) => {
  /** An accessor whose view lies in a fallback buffer that has no data. */
  function compressed(builder, array, byteStride, accessor, { mode = "ATTRIBUTES", ...stream } = {}) {
    const count = array.byteLength / byteStride;
    const bytes = MeshoptEncoder.encodeGltfBuffer(new Uint8Array(array.buffer), count, byteStride, mode, version);
    const range = builder.json.bufferViews[builder.view(bytes)];
    const extensions = { [name]: { ...range, byteStride, count, mode, ...stream } };
    const bufferView = builder.add("bufferViews", { buffer: 1, byteLength: array.byteLength, byteStride, extensions });
    builder.json.buffers = [
      { byteLength: builder.binary().length },
      { byteLength: 1024, extensions: { [name]: { fallback: true } } },
    ];
    return builder.add("accessors", { bufferView, count, ...accessor });
  }

  function square(mode, stream) {
    const builder = requiring(name);
    const material = glowing(builder, textured(builder));
    const positions = MeshoptEncoder.encodeFilterExp(Float32Array.from(SQUARE.positions), 4, 12, 15);
    const attributes = {
      POSITION: compressed(
        builder,
        positions,
        12,
        { type: "VEC3", componentType: 5126 },
        { filter: "EXPONENTIAL", ...stream },
      ),
      TEXCOORD_0: compressed(builder, Float32Array.from(SQUARE.uvs), 8, { type: "VEC2", componentType: 5126 }),
    };
    const indices = compressed(
      builder,
      Uint16Array.from(SQUARE.indices),
      2,
      { type: "SCALAR", componentType: 5123 },
      { mode },
    );
    builder.meshNode({ attributes, indices, material });
    return builder;
  }

  test.each(["TRIANGLES", "INDICES"])("draws with indices in the mode %s", async (mode) => {
    expectQuarters(await show(square(mode)));
  });

  test.each([
    ["OCTAHEDRAL", "Oct", [0.6, 0, -0.8, 1]],
    ["QUATERNION", "Quat", [0.1, 0.7, 0.1, 0.7]],
    ["COLOR", "Color", [0.2, 0.9, 0.4, 0.5]],
  ])("undoes the filter %s", (filter, encoder, value) => {
    const builder = requiring(name);
    const POSITION = builder.accessor("VEC3", [0, 0, 0]);
    const bytes = MeshoptEncoder[`encodeFilter${encoder}`](Float32Array.from(value), 1, 8, 14);
    const COLOR_0 = compressed(
      builder,
      bytes,
      8,
      { type: "VEC4", componentType: filter === "COLOR" ? 5123 : 5122 },
      { filter },
    );
    builder.meshNode({ attributes: { POSITION, COLOR_0 }, mode: 0 });
    expect([...geometryOf(builder).colors]).toEqual(value.map((number) => expect.closeTo(number, 3)));
  });

  test.each([
    [{ byteLength: 9 }, "cannot be decoded"],
    [{ count: 1e9 }, "would expand the model"],
    [{ byteStride: 6 }, "byteStride must be a multiple of 4"],
    [{ filter: "QUATERNION" }, "byteStride must be one of 8"],
  ])("refuses %j", (stream, message) => {
    expect(() => geometryOf(square("INDICES", stream))).toThrow(message);
  });
});

test("KHR_mesh_quantization: integer positions are scaled back by the node", async () => {
  const builder = requiring("KHR_mesh_quantization");
  const attributes = {
    POSITION: builder.accessor(
      "VEC3",
      Int16Array.from(SQUARE.positions, (value) => value * 1000),
    ),
    TEXCOORD_0: builder.accessor(
      "VEC2",
      Uint8Array.from(SQUARE.uvs, (value) => value * 255),
      { normalized: true },
    ),
  };
  addSquare(builder, textured(builder), { attributes, node: { scale: [0.001, 0.001, 0.001] } });
  expectQuarters(await show(builder));
});

describe("EXT_mesh_gpu_instancing", () => {
  function instanced(makeAttributes, makePrimitive = () => ({})) {
    const builder = requiring("EXT_mesh_gpu_instancing");
    const extensions = { EXT_mesh_gpu_instancing: { attributes: makeAttributes(builder) } };
    addSquare(builder, undefined, { node: { scale: [0.5, 0.5, 0.5], extensions }, ...makePrimitive(builder) });
    return builder;
  }
  const twoPlaces = (b) => ({ TRANSLATION: b.accessor("VEC3", [-2, 2, 0, 2, -2, 0]) });

  test("instances are placed within their node, which is not drawn itself", async () => {
    const stage = await show(
      instanced((b) => ({
        ...twoPlaces(b),
        ROTATION: b.accessor("VEC4", Int16Array.of(0, 0, 0, 32767, 0, 0, 23170, 23170), { normalized: true }),
        SCALE: b.accessor("VEC3", [1, 0.3, 1, 1, 0.3, 1]),
      })),
    );
    for (const [x, y] of [
      [-1.4, 1],
      [1, -1.4],
    ])
      expectColor(stage.at(x, y), WHITE);
    for (const [x, y] of [
      [0, 0],
      [-1, 1.4],
      [1.4, -1],
    ])
      expectColor(stage.at(x, y), BLACK);
  });

  test("a clip of the node's morph weights moves every instance", async () => {
    const builder = instanced(twoPlaces, (b) => ({
      targets: [{ POSITION: b.accessor("VEC3", Array(4).fill([1.5, 0, 0]).flat()) }],
    }));
    const [input, output] = [
      [0, 1],
      [1, 1],
    ].map((values) => builder.accessor("SCALAR", values));
    builder.animation("slide", [{ node: 0, path: "weights", input, output }]);
    const stage = await show(builder);
    stage.model.playAnimation("slide").updateAnimation();
    await stage.draw();
    for (const [x, y] of [
      [-1, 1],
      [1, -1],
    ]) {
      expectColor(stage.at(x, y), BLACK);
      expectColor(stage.at(x + 0.75, y), WHITE);
    }
  });

  test("the last of 100,000 instances is drawn", async () => {
    const places = new Float32Array(300_000).fill(50).fill(0, -3);
    const stage = await show(instanced((b) => ({ TRANSLATION: b.accessor("VEC3", places) })));
    expectColor(stage.at(0, 0), WHITE);
  });

  test("counts that differ, or that no data backs, are refused", () => {
    const uneven = instanced((b) => ({ ...twoPlaces(b), SCALE: b.accessor("VEC3", [1, 1, 1]) }));
    expect(() => geometryOf(uneven)).toThrow("SCALE has 1 elements, but TRANSLATION has 2");
    const hollow = instanced((b) => ({ SCALE: b.add("accessors", { type: "VEC3", componentType: 5126, count: 1e7 }) }));
    expect(() => geometryOf(hollow)).toThrow("would expand the model");
  });
});
