// Imported as a namespace, each of these becomes a plain constant in the bundle.
export * from "./extensions.js";
export * from "./webgl1.js";
export * from "./webgl2.js";
