import type { GltfFile } from "./file.js";
import type { JsonObject } from "./json.js";

/** As JSON, so that each model can parse a copy of its own. Extras that are no object have no place in `userData`. */
export function readExtras(file: GltfFile, owner: JsonObject): string | undefined {
  const extras = owner.raw("extras");
  if (typeof extras !== "object" || Array.isArray(extras)) return undefined;
  try {
    return JSON.stringify(extras);
  } catch {
    file.warn(`${owner.pathOf("extras")} is nested too deeply, and is left out`);
    return undefined;
  }
}
