import type { Object3D } from "three";
import { type ModelFile, readText } from "./model-file.js";

const HEADER = 84;
const TRIANGLE = 50;

/** The file in a form that three cannot mistake: binary files may begin with "solid" too, and text need not. */
function checked({ path, bytes }: ModelFile): ArrayBuffer {
  const count = bytes.byteLength >= HEADER ? new DataView(bytes).getUint32(HEADER - 4, true) : Infinity;
  const length = HEADER + TRIANGLE * count;
  if (length <= bytes.byteLength) return bytes.slice(0, length);

  const letters = String.fromCharCode(...new Uint8Array(bytes.slice(0, 2048))).replace(/[^a-z]/gi, "");
  if (!/^solid.*facet/i.test(letters)) throw new Error("it is cut short, or not an STL file");
  const text = readText(path).trim().toLowerCase();
  if (!/endsolid[^\n]*$/.test(text)) throw new Error("it is cut short");
  const body = text.replace(/^[ \t]*(end)?solid.*$/gm, "");
  const occurrences = (word: string) => body.split(word).length - 1;
  if (occurrences("vertex") !== 3 * occurrences("endfacet")) throw new Error("it has a facet without three vertices");
  return new Uint8Array(new TextEncoder().encode(`solid\n${body}\nendsolid`.padEnd(HEADER))).buffer;
}

export function readStl(file: ModelFile): Object3D {
  const { STLLoader, Mesh, MeshStandardMaterial } = file.three;
  file.intercept = (warning) => {
    if (warning.includes("vertices")) throw new Error("it has a vertex that is not three numbers");
    return true;
  };
  const geometry = new STLLoader().parse(checked(file));
  if (geometry.attributes.position.count === 0) throw new Error("it has no triangles");
  // Many files leave their normals at 0, and a facet is flat in any case.
  geometry.deleteAttribute("normal");
  const material = new MeshStandardMaterial({ vertexColors: true });
  return Object.assign(new Mesh(geometry, material), { name: file.name });
}
