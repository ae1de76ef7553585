import type { Object3D } from "three";
import { settleMaps } from "./maps.js";
import type { ModelFile } from "./model-file.js";

const TYPES: Record<string, [getter: string, size: number]> = {
  int8: ["getInt8", 1],
  uint8: ["getUint8", 1],
  int16: ["getInt16", 2],
  uint16: ["getUint16", 2],
  int32: ["getInt32", 4],
  uint32: ["getUint32", 4],
  float32: ["getFloat32", 4],
  float64: ["getFloat64", 8],
};
// prettier-ignore
const OLD_NAMES: Record<string, string> = {
  char: "int8", uchar: "uint8", short: "int16", ushort: "uint16", int: "int32", uint: "uint32", float: "float32",
  double: "float64",
};
const MAX_HEADER = 2 ** 15;

interface Element {
  name: string;
  count: number;
  /** `countType` is that of a list's length. */
  properties: { name: string; type: string; countType?: string }[];
}

function typeOf(word: string): string {
  const type = Object.hasOwn(OLD_NAMES, word) ? OLD_NAMES[word] : word;
  if (!Object.hasOwn(TYPES, type)) throw new Error(`its header has the unknown type "${word}"`);
  return type;
}

function readElements(header: string): Element[] {
  const elements: Element[] = [];
  for (const line of header.split(/[\r\n]+/)) {
    const [key, ...words] = line.trim().split(/\s+/);
    if (key === "element") elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    if (key !== "property") continue;
    const countType = words[0] === "list" ? typeOf(words.splice(0, 2)[1]) : undefined;
    elements.at(-1)?.properties.push({ name: words[1], type: typeOf(words[0]), countType });
  }
  const isSound = ({ count, properties }: Element) =>
    Number.isInteger(count) && (count === 0 || (count > 0 && properties.length > 0));
  if (!elements.every(isSound)) throw new Error("its header has an element with a wrong count or no properties");
  return elements;
}

/** Gives the numbers of the file's body one by one. */
function numbersOf(body: ArrayBuffer, format: string): (type: string) => number {
  const words = format === "ascii" ? (new TextDecoder().decode(body).match(/\S+/g) ?? []) : undefined;
  const view = new DataView(body);
  let at = 0;
  return (type) => {
    const [getter, size] = TYPES[type];
    const start = at;
    at += words ? 1 : size;
    if (at > (words?.length ?? body.byteLength)) throw new Error("it is cut short");
    return words ? Number(words[start]) : view[getter as "getInt16"](start, format === "binary_little_endian");
  };
}

/** Walks the whole body, as three does not notice its end. Returns every face's triangles: three drops large faces. */
function readTriangles(elements: Element[], next: (type: string) => number): number[] {
  const triangles: number[] = [];
  const vertices = elements.find(({ name }) => name === "vertex")?.count ?? 0;
  for (const element of elements) {
    for (let i = 0; i < element.count; i++) {
      for (const { name, type, countType } of element.properties) {
        const isFace = element.name === "face" && (name === "vertex_indices" || name === "vertex_index");
        const length = countType ? next(countType) : 1;
        for (let k = 0, first = 0, last = 0; k < length; k++) {
          const value = next(type);
          if (!isFace) continue;
          if (!(value >= 0 && value < vertices))
            throw new Error(`face ${i} uses vertex ${value}, but there are ${vertices}`);
          if (k >= 2) triangles.push(first, last, value);
          if (k === 0) first = value;
          last = value;
        }
      }
    }
  }
  return triangles;
}

export function readPly(file: ModelFile): Object3D {
  const { PLYLoader, Mesh, MeshStandardMaterial, Points, PointsMaterial } = file.three;
  const start = String.fromCharCode(...new Uint8Array(file.bytes.slice(0, MAX_HEADER)));
  // A binary body may begin with \n, so \r\n ends the header only if it ends the first line.
  const [whole, , header] =
    /^(?:\xef\xbb\xbf)?ply[ \t]*(\r\n|\r|\n)(.*?)end_header[ \t]*(?:\1|\r?\n)/s.exec(start) ?? [];
  const format = /^\s*format\s+(ascii|binary_(?:little|big)_endian)\s/m.exec(header ?? "")?.[1];
  if (!whole || !format) throw new Error("its header is damaged, or it is not a PLY file");
  const body = file.bytes.slice(whole.length);
  const triangles = readTriangles(readElements(header), numbersOf(body, format));

  const lines = header.split(/[\r\n]+/).filter((line) => /^\s*(format|element|property)\s/.test(line));
  const plainHeader = new TextEncoder().encode(["ply", ...lines, "end_header\n"].join("\n"));
  const plain = new Uint8Array(plainHeader.length + body.byteLength);
  plain.set(plainHeader);
  plain.set(new Uint8Array(body), plainHeader.length);
  const geometry = new PLYLoader().parse(plain.buffer);
  const { position, normal, uv } = geometry.attributes;
  if (position.count === 0) throw new Error("it has no vertices");
  const { name } = file;
  if (triangles.length === 0)
    return Object.assign(new Points(geometry, new PointsMaterial({ vertexColors: true })), { name });

  // three has taken the faces apart if they have colours or UVs of their own.
  const isTakenApart = !geometry.index && /element\s+face[^]*property.*\s(texcoord|red)\b/.test(header);
  if (!isTakenApart) geometry.setIndex(triangles);
  else if (position.count < triangles.length) file.warn("its faces of more than four corners are left out");
  if (!normal) geometry.computeVertexNormals();
  const material = new MeshStandardMaterial({ vertexColors: true });
  const textureName = /^\s*comment\s+TextureFile\s+(.*\S)/im.exec(header)?.[1];
  if (textureName && uv)
    material.map = file.texture([new TextDecoder().decode(Uint8Array.from(textureName, (byte) => byte.charCodeAt(0)))]);
  settleMaps(material);
  return Object.assign(new Mesh(geometry, material), { name });
}
