import { makeFolder } from "../support/cli.js";
import { startPlayer } from "../support/player.js";
import { GAME, watchGame } from "./gem-hunt.js";

export async function startGame(options) {
  const player = await startPlayer({ width: 128, height: 72, fixedStep: 100, storage: makeFolder(), ...options });
  await player.load(GAME);
  return { player, ...(await watchGame(player)) };
}
