import { place } from "./props.js";

/** Moves something to where it is after so many seconds. */
export type Mover = (seconds: number) => void;

/** The fox's clips in turn, each for a whole number of loops. */
const ROUTINE = [
  { clip: "Wave", seconds: 4.8 },
  { clip: "Dance", seconds: 6 },
  { clip: "Jump", seconds: 2.2 },
  { clip: "Idle", seconds: 4 },
];

/** What the fox can be told to do: its whole routine, or one clip. */
export const FOX_ACTS = ["Routine", ...ROUTINE.map(({ clip }) => clip)];

export function addFox(scene: Scene): { move: Mover; perform(choice: string): void } {
  const fox = place(scene, "fox", { x: -0.1, z: 2.05, size: 1.3, turn: 0.05 });
  let act = 0;
  let actEnds = ROUTINE[act].seconds;
  fox.playAnimation(ROUTINE[act].clip);
  return {
    move(seconds) {
      if (seconds >= actEnds) {
        act = (act + 1) % ROUTINE.length;
        actEnds = seconds + ROUTINE[act].seconds;
        fox.playAnimation(ROUTINE[act].clip, { fade: 0.3 });
      }
      fox.updateAnimation();
    },
    perform(choice) {
      const isRoutine = choice === FOX_ACTS[0];
      actEnds = isRoutine ? 0 : Infinity;
      if (!isRoutine) fox.playAnimation(choice, { fade: 0.3 });
    },
  };
}

/** A bird that circles the island, starting at `angle` from +Z. */
export function addBird(scene: Scene, angle: number, radius: number, height: number): Mover {
  const bird = place(scene, "bird", { x: 0, z: 0, size: 0.75 });
  bird.playAnimation("KeyAction", { time: height % 0.6 });
  return (seconds) => {
    const around = angle + seconds * 0.35;
    bird.setPosition(radius * Math.sin(around), height + 0.15 * Math.sin(around * 4), radius * Math.cos(around));
    bird.rotation.set(0, around + Math.PI / 2, -0.3);
    bird.updateAnimation();
  };
}

export function addGem(scene: Scene, x: number, y: number, z: number): Mover {
  const gem = place(scene, "gem", { x, y, z });
  return (seconds) => {
    gem.position.y = y + 0.07 * Math.sin(seconds * 2 + x);
    gem.rotation.y = seconds * 1.4 + x;
  };
}

export function addCloud(scene: Scene, x: number, y: number, z: number, size: number): Mover {
  const cloud = place(scene, "cloud", { x, y, z, size });
  cloud.castShadow = cloud.receiveShadow = false;
  return (seconds) => (cloud.position.x = x + 0.6 * Math.sin(seconds * 0.15 + z));
}
