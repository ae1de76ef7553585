import { place } from "./props.js";

/** Where small plants grow: the x, z and radius of each bed. */
const BEDS = [
  [2.65, 1.7, 0.6],
  [-0.95, 3.3, 0.4],
  [-3.05, 0.75, 0.4],
  [-1, -0.6, 0.7],
  [3.1, 0.35, 0.4],
  [-0.6, -2.5, 0.6],
];
const BED_PLANTS = ["daisy", "grass", "violet", "grass", "daisy", "grass"];
const GOLDEN_ANGLE = 2.4;

function plantBeds(scene: Scene): void {
  for (const [x, z, radius] of BEDS) {
    const count = Math.round(radius * 12);
    for (let i = 0; i < count; i++) {
      const [angle, out] = [i * GOLDEN_ANGLE + x, radius * Math.sqrt((i + 0.5) / count)];
      place(scene, BED_PLANTS[i % BED_PLANTS.length], {
        x: x + out * Math.sin(angle),
        z: z + out * Math.cos(angle),
        size: 1 + 0.2 * Math.sin(i * 7),
        turn: 0.6 * Math.sin(angle),
      });
    }
  }
}

/** Lengths of fence along the edge, each at an angle from +Z. */
function fenceIn(scene: Scene, angles: number[]): void {
  for (const turn of angles) place(scene, "fence", { x: 3.55 * Math.sin(turn), z: 3.55 * Math.cos(turn), turn });
}

/** Adds the island and all that stands still on and around it. */
export function buildGarden(scene: Scene): void {
  place(scene, "island", { x: 0, z: 0 });
  place(scene, "cottage", { x: 1.75, z: -1.55, turn: -0.4 });
  place(scene, "cherry", { x: -2.3, z: -1.1, size: 1.1 });
  place(scene, "pine", { x: -0.75, z: -3.1, size: 1.15 });
  place(scene, "pine", { x: 0.35, z: -3.3, size: 0.8 });
  place(scene, "bush", { x: 2.85, z: -0.55, turn: -0.3 });
  place(scene, "bush", { x: -3.1, z: -0.2, size: 0.9, turn: 0.5 });
  place(scene, "bush", { x: 0.35, z: -1.7, size: 0.8 });
  place(scene, "rock", { x: -1.75, z: 0.5, size: 0.85 });
  place(scene, "rock", { x: 1.85, z: 2.85, size: 0.6, turn: 2 });
  place(scene, "mushroom", { x: -2.3, z: 0.4, size: 1.4 });
  place(scene, "mushroom", { x: -2.5, z: 0.7, size: 0.9 });
  place(scene, "mushroom", { x: 1.5, z: 3, size: 1 });
  fenceIn(scene, [1.15, 1.43, 1.71, 1.99, -1.75, -2.03, -2.31, -2.59]);
  plantBeds(scene);

  place(scene, "islet", { x: -7.5, y: -0.9, z: -4.5, size: 0.9 });
  place(scene, "oak", { x: -7.5, y: -0.9, z: -4.5, size: 0.8 });
  place(scene, "islet", { x: 8.2, y: -0.3, z: -7, size: 0.85, turn: 2 });
  place(scene, "pine", { x: 8.5, y: -0.3, z: -7.1, size: 0.85 });
  place(scene, "rock", { x: 7.7, y: -0.3, z: -6.6 });
  place(scene, "islet", { x: 5.3, y: -0.7, z: 0.6, size: 0.45, turn: 4 });
}
