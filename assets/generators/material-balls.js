import { Document, NodeIO } from "@gltf-transform/core";
import { ellipsoid } from "./shapes.js";

/** @param {number[]} color @param {number} metallicFactor @param {number} roughnessFactor @param {object} [extensions] */
function material(color, metallicFactor, roughnessFactor, extensions = {}) {
  return {
    pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor, roughnessFactor },
    extensions: Object.fromEntries(Object.entries(extensions).map(([name, json]) => [`KHR_materials_${name}`, json])),
  };
}

const GOLD = [1, 0.72, 0.3];
const WHITE = [1, 1, 1];
const CLEAR = { transmission: { transmissionFactor: 1 } };
const SOLID = { thicknessFactor: 0.7 };

/** Four to a row, from the front. */
const MATERIALS = {
  Glass: material(WHITE, 0, 0, { ...CLEAR, volume: SOLID }),
  Frosted: material(WHITE, 0, 0.4, { ...CLEAR, volume: SOLID }),
  Emerald: material(WHITE, 0, 0.05, {
    ...CLEAR,
    ior: { ior: 1.8 },
    volume: { ...SOLID, attenuationColor: [0.1, 0.8, 0.4], attenuationDistance: 0.7 },
  }),
  Bubble: material([0.9, 0.95, 1], 0, 0, CLEAR),
  Paint: material([0.6, 0.02, 0.03], 0.6, 0.6, { clearcoat: { clearcoatFactor: 1 } }),
  Velvet: material([0.05, 0.01, 0.2], 0, 1, { sheen: { sheenColorFactor: [0.8, 0.4, 1], sheenRoughnessFactor: 0.5 } }),
  Satin: material([0.02, 0.1, 0.12], 0, 0.3, { specular: { specularColorFactor: [1, 4, 5] } }),
  Lamp: {
    ...material([0, 0, 0], 0, 0.3, { emissive_strength: { emissiveStrength: 3 } }),
    emissiveFactor: [1, 0.3, 0.05],
  },
  Chrome: material([0.9, 0.9, 0.9], 1, 0),
  Gold: material(GOLD, 1, 0.25),
  Brushed: material(GOLD, 1, 0.6),
  Clay: material([0.7, 0.3, 0.2], 0, 1),
};

/** Balls that stand on y = 0. The extensions go into the JSON afterwards, which spares a package for writing them. */
export async function materialBalls() {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene();
  const { attributes, index } = ellipsoid([0, 0, 0], 0.5, 48);
  /** @param {"SCALAR" | "VEC3"} type @param {import("@gltf-transform/core").TypedArray} array */
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const [positions, normals] = ["position", "normal"].map((key) =>
    accessor(
      "VEC3",
      Float32Array.from(attributes[key].array, (value) => Math.round(value * 4096) / 4096 + 0),
    ),
  );
  const indices = accessor("SCALAR", Uint16Array.from(index?.array ?? []));
  Object.keys(MATERIALS).forEach((name, i) => {
    const primitive = document.createPrimitive().setIndices(indices).setMaterial(document.createMaterial(name));
    const mesh = document
      .createMesh(name)
      .addPrimitive(primitive.setAttribute("POSITION", positions).setAttribute("NORMAL", normals));
    scene.addChild(
      document
        .createNode(name)
        .setMesh(mesh)
        .setTranslation([(i % 4) * 1.5 - 2.25, 0.5, 1.5 - (i >> 2) * 1.5]),
    );
  });

  const { json, resources } = await new NodeIO().writeJSON(document);
  const materials = Object.entries(MATERIALS).map(([name, properties]) => ({ name, ...properties }));
  const extensionsUsed = [...new Set(materials.flatMap(({ extensions }) => Object.keys(extensions)))];
  const [bytes] = Object.values(resources);
  const uri = `data:application/octet-stream;base64,${Buffer.from(bytes).toString("base64")}`;
  return Buffer.from(
    JSON.stringify({ ...json, materials, extensionsUsed, buffers: [{ byteLength: bytes.length, uri }] }),
  );
}
