import type { Object3D } from "three";
import { type ModelFile, readText } from "./model-file.js";
import { readMaterials } from "./mtl.js";

/** The fewest vertices of a face, a line and a set of points. */
const LEAST_CORNERS: Record<string, number> = { f: 3, l: 2, p: 1 };

/** Checks the statements, since three makes nonsense of wrong ones, and leaves those that three reads, tidied. */
function tidy(file: ModelFile): { text: string; libraries: string[] } {
  const lines = readText(file.path).trimEnd().split("\n");
  const kept: string[] = [];
  const libraries = new Set<string>();
  let [vertices, name, kind] = [0, "", ""];
  for (let i = 0; i < lines.length; i++) {
    const fault = (problem: string) => `line ${i + 1} ${problem}`;
    let line = lines[i].trim();
    const isGeometry = /^(v[tn]?|[flp])(\s|$)/.test(line);
    while (isGeometry && line.endsWith("\\") && i + 1 < lines.length)
      line = `${line.slice(0, -1)} ${lines[++i].trim()}`;
    if (isGeometry && line.includes("#")) line = line.slice(0, line.indexOf("#")).trim();
    const [key, ...words] = line.split(/\s+/);

    if (key === "v") {
      if (![0, 1, 2].every((axis) => Number.isFinite(Number(words[axis]))))
        throw new Error(fault("must have three numbers"));
      vertices++;
    } else if (Object.hasOwn(LEAST_CORNERS, key)) {
      const wrong = words.find((word) => !(Math.abs(parseInt(word)) >= 1 && Math.abs(parseInt(word)) <= vertices));
      if (wrong) throw new Error(fault(`uses vertex ${JSON.stringify(wrong.slice(0, 20))}, but there are ${vertices}`));
      if (words.length < LEAST_CORNERS[key]) {
        if (i === lines.length - 1) throw new Error(fault("is cut short"));
        file.warn(fault("has too few vertices, and is left out"));
        continue;
      }
      // three draws a whole object as lines if it has one loose edge.
      if (kind && kind !== key) kept.push(`o ${name}`);
      kind = key;
    } else if (key === "o" || key === "g") [name, kind] = [words.join(" "), ""];
    else if (key === "mtllib") libraries.add(line.slice(key.length).trim());
    else if (key === "curv" || key === "surf") file.warn("its free-form curves and surfaces are left out");

    if (isGeometry || key === "o" || key === "g") kept.push(line);
    else if (key === "usemtl") kept.push(`usemtl ${line.slice(key.length).trim().replaceAll("\t", " ")}`);
  }
  if (vertices === 0) throw new Error("it has no vertices, so it is damaged or not an OBJ file");
  return { text: kept.join("\n"), libraries: [...libraries] };
}

export function readObj(file: ModelFile): Object3D {
  const { text, libraries } = tidy(file);
  return new file.three.OBJLoader().setMaterials(readMaterials(file, libraries)).parse(text);
}
