import path from "node:path";
import { PNG } from "pngjs";
import { makeFolder } from "../support/cli.js";
import { startPlayer } from "../support/player.js";

/**
 * A player with a page loaded from a folder of `files`. `player.run(f, ...args)` calls a function's text in the page, and
 * resolves to a copy of its result.
 */
export async function openPage(html, files = {}, options = {}) {
  const folder = makeFolder({ "package.json": '{"name":"page"}', "index.html": html, ...files });
  const player = await startPlayer({ storage: path.join(folder, "saves"), audio: "off", ...options });
  await player.load(path.join(folder, "index.html"));
  const run = async (task, ...args) => JSON.parse(JSON.stringify([await player.globals.eval(`(${task})`)(...args)]))[0];
  return Object.assign(player, { folder, run });
}

export function png(width, pixels) {
  const image = new PNG({ width, height: pixels.length / width });
  image.data.set(pixels.flat());
  return PNG.sync.write(image);
}
