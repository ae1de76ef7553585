import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../../../shared/kaykit", import.meta.url));

/** One of Kay Lousberg's models (CC0), which are read from ../shared and never copied into the project. */
export const kaykitPath = (file) => join(folder, file);

/** `test`, or `test.skip` where those files are absent. */
export const testWithKaykit = existsSync(folder) || process.env.CI === "true" ? test : test.skip;
