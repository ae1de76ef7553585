import { createScene, play } from "./stage.js";

const LIVE = 100_000;
const MEAN_LIFE = 2;

const fountain = new ParticleEmitter({
  rate: LIVE / MEAN_LIFE,
  maxCount: 2 * LIVE,
  lifetime: [MEAN_LIFE - 0.5, MEAN_LIFE + 0.5],
  shape: "cone",
  speed: [8, 12],
  gravity: { x: 0, y: -9.8, z: 0 },
  drag: 0.2,
  spin: [-1, 1],
  size: [0.03, 0.08],
  sizeOverLife: [1, 0.5],
  colorOverLife: ["white", "orange", "red"],
  opacityOverLife: [1, 1, 0],
});
fountain.fastForward(2 * MEAN_LIFE);

play(createScene().add(fountain), { radius: 20, height: 5 }, () => {
  if (Math.abs(fountain.count / LIVE - 1) > 0.01) throw new Error(`${fountain.count} particles live, not ${LIVE}`);
});
