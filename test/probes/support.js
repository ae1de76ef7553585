import { GltfBuilder } from "../support/gltf-builder.js";
import { startStage } from "../support/stage.js";

/** A stage under an even sky, with a grid over the cube from -2 to 2 as its indirect light. */
export async function startProbeStage({ sky = 0.5, lod = false, divisions = lod ? 2 : 4, ...options } = {}) {
  const stage = await startStage(options);
  const { ProbeGrid, LODProbeGrid } = stage.engine;
  const counts = [divisions, divisions, divisions];
  const grid = lod ? new LODProbeGrid().setBaseDivisions(...counts) : new ProbeGrid().setDivisions(...counts);
  stage.scene.indirectLight = grid.setCoverageMin(-2, -2, -2).setCoverageMax(2, 2, 2);
  stage.scene.background.setColor(sky, sky, sky);
  return Object.assign(stage, { grid, bake: (bakeOptions) => grid.bake(stage.scene, bakeOptions) });
}

/** Adds a closed, two-sided box from -1 to 1 that glows. */
export function addGlowingBox({ engine, scene }, albedo, emissiveFactor) {
  const pbrMetallicRoughness = { baseColorFactor: [albedo, albedo, albedo, 1] };
  const file = new GltfBuilder({ materials: [{ doubleSided: true, emissiveFactor, pbrMetallicRoughness }] });
  const corners = Array.from({ length: 8 }, (_, i) => [1, 2, 4].map((bit) => (i & bit ? 1 : -1)));
  const faces = ["0132", "4576", "0154", "2376", "0264", "1375"];
  const POSITION = file.accessor(
    "VEC3",
    faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d].flatMap((i) => corners[i])),
  );
  file.add("scenes", { nodes: [file.meshNode({ attributes: { POSITION }, material: 0 })] });
  const box = engine.gltfLoader.loadModelFromMemory(file.glb());
  scene.add(box);
  return box;
}
