import type { ModelData } from "../addon/descriptors.js";
import { readClips } from "./animations.js";
import { readExtras } from "./extras.js";
import type { GltfFile } from "./file.js";
import { readHierarchy } from "./hierarchy.js";
import { Materials } from "./materials.js";
import { outlineMesh, readMeshes } from "./meshes.js";
import { readNodes } from "./nodes.js";
import { readSkins } from "./skins.js";
import { Textures } from "./textures.js";

export function readModel(file: GltfFile): ModelData {
  const hierarchy = readHierarchy(file.json);
  const textures = new Textures(file);
  const materials = new Materials(file, textures);
  const meshes = readMeshes(file, materials);
  const skins = readSkins(file, hierarchy);
  const nodes = readNodes(file, hierarchy, meshes, skins);
  return {
    nodes,
    meshes: meshes.map(({ data }) => data),
    materials: materials.list,
    images: textures.readImages(),
    skins,
    extras: hierarchy.scene && readExtras(file, hierarchy.scene),
    clips: readClips(file, hierarchy, nodes),
  };
}

/** The clips, and what names their targets: the nodes, and the meshes without their primitives. */
export function readAnimationsOnly(file: GltfFile): ModelData {
  const hierarchy = readHierarchy(file.json);
  const meshes = file.json.objects("meshes").map(outlineMesh);
  const nodes = readNodes(file, hierarchy, meshes, []);
  return {
    nodes,
    meshes: meshes.map(({ data }) => data),
    materials: [],
    images: [],
    skins: [],
    clips: readClips(file, hierarchy, nodes),
  };
}
