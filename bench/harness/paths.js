import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");
/** Bundles and last frames. */
export const OUT = path.join(ROOT, "out/bench");
/** Models and reference pictures, which keep their own licences and so stay outside the project. */
export const PUBLIC_FILES = path.resolve(ROOT, "../shared");
