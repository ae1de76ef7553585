import { animationTime } from "../animation/stopwatch.js";
import { beforeEachDrawing, frameNumber, world } from "../core/engine.js";

let drawnFrame = -1;
let drawnTime = 0;

/** In seconds. It stands still from a frame's first drawing to its end, so that all its pictures agree. */
export function particleTime(): number {
  return drawnFrame === frameNumber ? drawnTime : animationTime() / 1000;
}

function advance(): void {
  drawnTime = particleTime();
  drawnFrame = frameNumber;
  world.advanceParticles(drawnTime);
}

/** A game with no emitter never pays for them. */
export function startParticleClock(): void {
  beforeEachDrawing(advance);
}
