import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { makeFolder } from "../support/cli.js";
import { describeError, startPlayer } from "../support/player.js";

/** A script's globals with the kit's among them, past the first frame. `step` plays frames. */
export async function startWithKit(fixedStep) {
  const player = await startPlayer({ fixedStep, width: 4, height: 4 });
  await player.load(fileURLToPath(new URL("expose-time.js", import.meta.url)));
  await player.step();
  return { __proto__: player.globals, step: (frames) => player.step(frames) };
}

/** What the command line would print for the error that ends game.ts, which has these lines after its import. */
export async function failureOf(...lines) {
  const game = join(makeFolder(), "game.ts");
  writeFileSync(game, [`import { startCoroutine, tween } from "gameplayer";`, ...lines].join("\n"));
  const player = await startPlayer({ width: 4, height: 4 });
  await player.load(game);
  return player.step(5).then(() => "no error", describeError);
}
