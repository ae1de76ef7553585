import { wrongType } from "../core/checks.js";
import { naming } from "../core/naming.js";
import { fileSource } from "../files/sources.js";
import { FloatTable } from "../rendering/float-table.js";
import { type CubeFile, decodeCube, MOST_CUBE_BYTES, parseCube } from "./cube-file.js";

/** A colour lookup table, as color_grade.frag.glsl reads it. */
export interface Lut {
  source: string | null;
  uniforms: { table: FloatTable; curveSize: number; cubeSize: number; curveDomain: number[][]; cubeDomain: number[][] };
}

const TABLE_WIDTH = 2048;

function read(where: string, name: string, source: string): CubeFile {
  if (/[\r\n]/.test(source)) return naming(`${where}: cannot read the text as a LUT`, () => parseCube(source));
  const { bytes } = fileSource(where, name, source);
  return naming(`Cannot load ${source}`, () => {
    if (bytes.length > MOST_CUBE_BYTES) throw new Error(`a .cube file may have up to ${MOST_CUBE_BYTES >> 20} MB`);
    return parseCube(decodeCube(bytes));
  });
}

/** `source` is a path, or text with more than one line, or null for none. */
export function loadLut(where: string, name: string, source: string | null): Lut {
  if (source !== null && typeof source !== "string") {
    throw wrongType(where, name, "a string with the path or the text of a .cube file, or null", source);
  }
  const file = source === null ? undefined : read(where, name, source);
  const count = file ? file.rows.length / 3 : 1;
  const width = Math.min(count, TABLE_WIDTH);
  const height = Math.ceil(count / width);
  const texels = new Float32Array(4 * width * height);
  file?.rows.forEach((value, i) => (texels[i + Math.floor(i / 3)] = value));
  const unused = {
    size: 0,
    domain: [
      [0, 0, 0],
      [1, 1, 1],
    ],
  };
  const { curves, cube } = file ?? { curves: unused, cube: unused };
  const table = new FloatTable(width, height, texels);
  return {
    source,
    uniforms: {
      table,
      curveSize: curves.size,
      cubeSize: cube.size,
      curveDomain: curves.domain,
      cubeDomain: cube.domain,
    },
  };
}
