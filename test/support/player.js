import { createRequire } from "node:module";
import { afterEach } from "@jest/globals";

export const { GamePlayer, describeError } = createRequire(import.meta.url)("../../dist/host.cjs");

const players = [];

afterEach(() => {
  const errors = [];
  for (const player of players.splice(0)) {
    try {
      player.close();
    } catch (error) {
      errors.push(error);
    }
  }
  // A script's error that no `step` has reported fails the test here.
  if (errors.length > 0) throw errors[0];
});

/**
 * A headless player with an empty script loaded, which is closed after the test. `player.printed` and
 * `player.warnings` collect its lines.
 */
export async function startPlayer(options = {}) {
  const printed = [];
  const warnings = [];
  const player = new GamePlayer({
    headless: true,
    width: 64,
    height: 64,
    msaa: 0,
    fixedStep: 16,
    onPrint: (line) => printed.push(line),
    onWarn: (line) => warnings.push(line),
    ...options,
  });
  players.push(player);
  await player.loadSource("");
  return Object.assign(player, { printed, warnings });
}

/** [r, g, b, a], counting pixels from the top left. */
export function pixelAt({ width, height, data }, x, y) {
  if (![x, y].every(Number.isInteger) || x < 0 || y < 0 || x >= width || y >= height) {
    throw new RangeError(`(${x}, ${y}) is not a pixel of a ${width}×${height} picture`);
  }
  const offset = (y * width + x) * 4;
  return Array.from(data.subarray(offset, offset + 4));
}
