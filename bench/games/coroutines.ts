import { startCoroutine, type Steps, wait } from "gameplayer";
import { createScene } from "./stage.js";

const BULLETS = 5000;
const WARM_UP_STEPS = 50;
const SPEED = 0.1;
const MOST_TURN = 0.03;

const scene = createScene();
const prey = { x: 0, z: 0 };

/** Turns towards the prey as it flies, and is fired again after a rest. */
function* steer(bullet: SimpleModel, index: number): Steps {
  for (;;) {
    let heading = index;
    let [x, z] = [20 * Math.sin(index), 20 * Math.cos(index)];
    for (let left = 120 + (index % 120); left > 0; left--) {
      const dx = Math.sin(heading);
      const dz = Math.cos(heading);
      heading += dz * (prey.x - x) - dx * (prey.z - z) > 0 ? MOST_TURN : -MOST_TURN;
      bullet.setPosition((x += SPEED * dx), 0, (z += SPEED * dz));
      yield;
    }
    yield wait(0.05);
  }
}

// Coroutines are stepped after this listener and before the callback.
let [steps, began, total] = [0, 0, 0];
gamePlayer.addListener("update", () => (began = performance.now()));
setCallback("update", () => {
  if (++steps > WARM_UP_STEPS) total += performance.now() - began;
  Object.assign(globalThis, { reported: total / (steps - WARM_UP_STEPS) });
  Object.assign(prey, { x: 10 * Math.sin(steps / 60), z: 10 * Math.cos(steps / 60) });
});

for (let index = 0; index < BULLETS; index++) {
  const bullet = new SimpleModel();
  bullet.createBox(0.1, 0.1, 0.1);
  scene.add(bullet);
  startCoroutine(steer(bullet, index), bullet);
}
