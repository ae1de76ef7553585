// Built apart from the kit, with its own copy of three, into the text of `three-loaders-text.js`.
export { FBXLoader } from "three/addons/loaders/FBXLoader.js";
// @ts-expect-error -- the build exports it
export { FBXTreeParser } from "three/addons/loaders/FBXLoader.js";
export { MTLLoader } from "three/addons/loaders/MTLLoader.js";
export { OBJLoader } from "three/addons/loaders/OBJLoader.js";
export { PLYLoader } from "three/addons/loaders/PLYLoader.js";
export { STLLoader } from "three/addons/loaders/STLLoader.js";
export { Group, LoadingManager, Mesh, MeshStandardMaterial } from "three";
export { Points, PointsMaterial, Texture } from "three";
