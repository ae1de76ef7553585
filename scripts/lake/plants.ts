import { place } from "../showcase/props.js";
import { heightAt } from "./land.js";

const GOLDEN_ANGLE = 2.39996;

/** Spots on dry land around the camp, on a spiral: `distanceOf` maps 0 to 1 to how far out they lie. */
function* spots(count: number, distanceOf: (share: number) => number) {
  for (let i = 0; i < count; i++) {
    const [turn, distance] = [i * GOLDEN_ANGLE + 0.3 * Math.sin(i * i), distanceOf(i / count)];
    const [x, z] = [distance * Math.sin(turn), distance * Math.cos(turn)];
    const y = heightAt(x, z);
    if (y > 0.3) yield { x, y, z, turn, variety: 1 + 0.3 * Math.sin(7 * i) };
  }
}

export function addGrass(scene: Scene): void {
  const tuft = gltfLoader.loadModelFromFile("assets/models/grass.glb");
  const vertex = `
    void vertex(inout Vertex v) {
      float gust = sin(2.0 * time + 0.7 * v.worldPosition.x + 0.3 * v.worldPosition.z);
      v.position.x += 1.5 * (0.4 + gust) * v.position.y * v.position.y;
    }`;
  for (const base of tuft.materials)
    tuft.setMaterial(base.name, new ShaderMaterial({ base, vertex, boundsMargin: 0.2 }));
  // Clones share the shader, so all the grass is one draw.
  for (const { x, y, z, variety } of spots(700, (share) => 2.2 + 9 * share)) {
    scene.add(
      tuft
        .clone()
        .setPosition(x, y, z)
        .setScale(1.4, 1.6 * variety, 1.4),
    );
  }
}

export function addForest(scene: Scene): void {
  for (const { variety, ...spot } of spots(400, (share) => 12 + 1100 * share ** 1.7)) {
    // A clearing towards the sun keeps the camp out of the shade.
    if (spot.x < 0 && spot.x > -30 && Math.abs(spot.z - 0.3 * spot.x) < 5) continue;
    const size = variety * (2.5 + Math.hypot(spot.x, spot.z) / 120);
    place(scene, variety > 1.25 ? "oak" : "pine", { ...spot, y: spot.y - 0.1, size });
  }
}
