import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../../../shared/gltf", import.meta.url));
const available = existsSync(folder) || process.env.CI === "true";

export const publicPath = (file) => join(folder, file);

/** The entries of cases.json: public glTF files, and what each must do. */
export const publicCases = available ? JSON.parse(readFileSync(publicPath("cases.json"), "utf8")) : [];

/** A test for each case. Where the public files are absent, one skipped test says so. */
export function testEachCase(title, cases, run) {
  if (available) test.each(cases)(`$file ${title}`, run);
  else test.skip(`each file in ../shared/gltf ${title}`, run);
}

/** `test`, or `test.skip` where the public files are absent. */
export const testWithPublicFiles = available ? test : test.skip;

/** The extensions that a .gltf cannot be drawn without. */
export function requiredExtensions({ file }) {
  return file.endsWith(".gltf") ? (JSON.parse(readFileSync(publicPath(file), "utf8")).extensionsRequired ?? []) : [];
}
