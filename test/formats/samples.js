// Small files of each format, for the tests and the file fuzzer. Each shows a square from -1 to 1 that faces +z.
import { deflateSync } from "node:zlib";

const SQUARE = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
const corner = (i) => SQUARE.slice(3 * i, 3 * i + 3);
const TRIANGLES = [
  [0, 1, 2],
  [0, 2, 3],
];

export const OBJ = `mtllib square.mtl
o Square
v -1 -1 0
v 1 -1 0
v 1 1 0
v -1 1 0
vt 0 0
vt 1 0
vt 1 1
vt 0 1
vn 0 0 1
usemtl paint
f 1/1/1 2/2/1 3/3/1 4/4/1
`;

export const textStl = () =>
  `solid square\n${TRIANGLES.map(
    (corners) =>
      `facet normal 0 0 0\nouter loop\n${corners.map((i) => `vertex ${corner(i).join(" ")}\n`).join("")}endloop\nendfacet\n`,
  ).join("")}endsolid square\n`;

export function binaryStl(header = "") {
  const facets = TRIANGLES.flatMap((corners) => [
    Float32Array.of(0, 0, 1, ...corners.flatMap(corner)),
    new Uint16Array(1),
  ]);
  return Buffer.concat([
    Buffer.from(header.padEnd(80)),
    ...[Uint32Array.of(2), ...facets].map(({ buffer }) => Buffer.from(buffer)),
  ]);
}

/** Red. Its one face is a pentagon, with a corner in the middle of the left edge. */
export function ply(format = "ascii") {
  const vertices = [...[0, 1, 2, 3].map(corner), [-1, 0, 0]];
  const header = `ply\nformat ${format} 1.0\nelement vertex 5\n${[..."xyz"].map((axis) => `property float ${axis}\n`).join("")}${["red", "green", "blue"].map((name) => `property uchar ${name}\n`).join("")}element face 1\nproperty list uchar uchar vertex_indices\nend_header\n`;
  if (format === "ascii")
    return `${header}${vertices.map((place) => `${place.join(" ")} 255 0 0\n`).join("")}5 0 1 2 3 4\n`;
  const body = Buffer.alloc(5 * 15);
  vertices.forEach((place, i) => {
    place.forEach((value, k) => body[format.includes("big") ? "writeFloatBE" : "writeFloatLE"](value, 15 * i + 4 * k));
    body[15 * i + 12] = 255;
  });
  return Buffer.concat([Buffer.from(header), body, Buffer.of(5, 0, 1, 2, 3, 4)]);
}

const SECOND = 46186158000;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const array = (name, values) => [name, [Float64Array.from(values)]];
const properties = (...list) => ["Properties70", [], list.map((values) => ["P", values])];

/**
 * FBX records, as [name, values, children]. The square is skinned to the bone "rig:Bone.001", which the clip "Turn"
 * turns by 90° about z in a second. A unit is `centimetres` long. The morph "Pull" lifts a corner by 2, and
 * rests at `pull` percent. `image` is the texture's file, to embed.
 */
export function fbxRecords({
  path = "C:\\art\\paint.png",
  image,
  centimetres = 100,
  upAxis = 1,
  angle = 90,
  pull = 0,
} = {}) {
  const curve = (id, values) => [
    "AnimationCurve",
    [id, "AnimCurve::", ""],
    [array("KeyTime", [0, SECOND]), array("KeyValueFloat", values)],
  ];
  const layer = [
    ["MappingInformationType", ["ByPolygonVertex"]],
    ["ReferenceInformationType", ["Direct"]],
    array("UV", [0, 0, 1, 0, 1, 1, 0, 1]),
  ];
  const objects = [
    [
      "Geometry",
      [10, "Geometry::", "Mesh"],
      [array("Vertices", SQUARE), array("PolygonVertexIndex", [0, 1, 2, -4]), ["LayerElementUV", [0], layer]],
    ],
    ["Geometry", [11, "Geometry::unused", "Mesh"], [array("Vertices", SQUARE)]],
    ["Model", [20, "Model::My Square", "Mesh"], [properties(["loot", "KString", "", "U", "gold"])]],
    ["Model", [21, "Model::rig:Bone.001", "LimbNode"], [["Version", [232]]]],
    [
      "Material",
      [30, "Material::paint", ""],
      [["ShadingModel", ["lambert"]], properties(["DiffuseColor", "Color", "", "A", 0.5, 0.5, 0.5])],
    ],
    [
      "Texture",
      [31, "Texture::paint", ""],
      [["FileName", [path]], properties(["Translation", "Vector", "", "A", 0, 0, 0])],
    ],
    ["Video", [32, "Video::paint", "Clip"], [["RelativeFilename", [path]], ...(image ? [["Content", [image]]] : [])]],
    ["Deformer", [40, "Deformer::", "Skin"], [["Version", [101]]]],
    [
      "Deformer",
      [41, "SubDeformer::", "Cluster"],
      [array("Indexes", [0, 1, 2, 3]), array("Weights", [1, 1, 1, 1]), array("TransformLink", IDENTITY)],
    ],
    ["Deformer", [42, "Deformer::", "BlendShape"], [["Version", [100]]]],
    [
      "Deformer",
      [43, "SubDeformer::Pull", "BlendShapeChannel"],
      [["DeformPercent", [pull]], array("FullWeights", [100])],
    ],
    ["Geometry", [12, "Geometry::Pull", "Shape"], [array("Indexes", [2]), array("Vertices", [0, 0, 2])]],
    ["AnimationStack", [50, "AnimStack::Turn", ""], [["Version", [1]]]],
    ["AnimationLayer", [51, "AnimLayer::", ""], [["Version", [1]]]],
    ["AnimationCurveNode", [52, "AnimCurveNode::R", ""], [["Version", [1]]]],
    curve(53, [0, angle]),
    ["AnimationCurveNode", [54, "AnimCurveNode::DiffuseColor", ""], [["Version", [1]]]],
    curve(55, [0, 1]),
  ];
  // prettier-ignore
  const links = [
    [20, 0], [21, 0], [10, 20], [30, 20], [31, 30, "DiffuseColor"], [32, 31], [40, 10], [41, 40], [21, 41], [51, 50],
    [52, 51], [52, 21, "Lcl Rotation"], [53, 52, "d|Z"], [54, 51], [55, 54, "d|X"], [42, 10], [43, 42], [12, 43],
  ];
  return [
    [
      "FBXHeaderExtension",
      [],
      [
        ["FBXVersion", [7400]],
        ["Creator", ["a {braced} name"]],
      ],
    ],
    [
      "GlobalSettings",
      [],
      [properties(["UpAxis", "int", "Integer", "", upAxis], ["UnitScaleFactor", "double", "Number", "", centimetres])],
    ],
    ["Objects", [], objects],
    ["Connections", [], links.map((link) => ["C", [link.length > 2 ? "OP" : "OO", ...link]])],
  ];
}

export function textFbx(records, indent = "\t") {
  const lines = ([name, values, children]) => {
    const [first] = values;
    if (first instanceof Float64Array) return [`${name}: *${first.length} {`, `${indent}a: ${first}`, "}"];
    if (Buffer.isBuffer(first)) {
      return [
        `${name}: ,`,
        ` "${first.subarray(0, 10).toString("base64")}",`,
        ` "${first.subarray(10).toString("base64")}"`,
      ];
    }
    const head = `${name}: ${values.map((value) => (typeof value === "string" ? `"${value}"` : value)).join(", ")}`;
    return children ? [`${head} {`, ...children.flatMap(lines).map((line) => indent + line), "}"] : [head];
  };
  return ["; FBX 7.4.0 project file", ...records.flatMap(lines), ""].join("\n");
}

export function binaryFbx(records) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const sized = (type, bytes) => [Buffer.from(type), words(bytes.length), bytes];
  const property = (value) => {
    if (typeof value === "number") return [Buffer.from("D"), Buffer.from(Float64Array.of(value).buffer)];
    if (typeof value === "string") return sized("S", Buffer.from(value.replace(/^(\w+)::(.*)/, "$2\0\x01$1")));
    if (Buffer.isBuffer(value)) return sized("R", value);
    const packed = deflateSync(value);
    return [Buffer.from("d"), words(value.length, 1, packed.length), packed];
  };
  const list = (children, start) => {
    let bytes = Buffer.alloc(0);
    for (const [name, values, inner] of children) {
      const own = Buffer.concat([Buffer.of(name.length), Buffer.from(name), ...values.flatMap(property)]);
      const innerStart = start + bytes.length + 12 + own.length;
      const rest = inner ? list(inner, innerStart) : Buffer.alloc(0);
      bytes = Buffer.concat([
        bytes,
        words(innerStart + rest.length, values.length, own.length - 1 - name.length),
        own,
        rest,
      ]);
    }
    return Buffer.concat([bytes, Buffer.alloc(13)]);
  };
  return Buffer.concat([
    Buffer.from("Kaydara FBX Binary  \0\x1a\0"),
    words(7400),
    list(records, 27),
    Buffer.alloc(160),
  ]);
}
