// `npm start`: plays the showcase, or draws it into a file where there is no display.
import fs from "node:fs";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { run, say } from "../bin/setup/shell.js";
import { PLAY_STEPS, root } from "../bin/setup/stamps.js";

await prepare([...PLAY_STEPS, "types"]);

const options = process.argv.slice(2);
const play = [process.execPath, "bin/gameplayer.js", "run", "scripts/showcase.ts"];
const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

// Ctrl-C reaches the game too. Wait while it runs `dispose`.
process.on("SIGINT", () => {});

if (hasDisplay || options.includes("--screenshot")) {
  process.exitCode = await run([...play, ...(hasDisplay ? [] : ["--headless", "--frames", "30"]), ...options]);
} else {
  const picture = path.join(root, "out/showcase.png");
  fs.mkdirSync(path.dirname(picture), { recursive: true });
  say("there is no display, so the showcase is drawn headless");
  const headless = ["--headless", "--frames", "30", "--fixed-step", "20", "--screenshot", picture];
  process.exitCode = await run([...play, ...headless, ...options]);
  if (process.exitCode === 0) console.log(`Saved the showcase as ${picture}`);
}
