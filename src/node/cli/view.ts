import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { NumberRule } from "../host/stage/options.js";
import { CommandLine, UsageError, type Command } from "./command.js";
import { run } from "./run.js";

const VIEWER = join(__dirname, "../tools/viewer/main.ts");
const SECONDS: NumberRule = { test: (value) => Number.isFinite(value) && value >= 0, text: "a number, 0 or more" };
const RUN_FLAGS = ["headless", "size", "screenshot", "frames", "msaa", "fullscreen", "stats"];

function viewerOptions(line: CommandLine): string {
  const background = line.text("background")?.replace(/^#?/, "#");
  if (background !== undefined && !/^#[\da-f]{6}$/i.test(background)) {
    throw new UsageError(`--background must be a colour as RRGGBB, not "${line.text("background")}"`);
  }
  const [clip, time] = [line.text("clip"), line.number("time", SECONDS)];
  return JSON.stringify({ clip, time, background, thumbnail: line.has("headless") });
}

export const view: Command = {
  name: "view",
  operand: "<model>",
  usage: "[options]",
  summary: "Show a glTF, OBJ, FBX, STL or PLY file. Drag to orbit, right-drag to pan, scroll to zoom; F frames it.",
  flags: {
    ...Object.fromEntries(RUN_FLAGS.map((name) => [name, run.flags[name]])),
    headless: { help: "with --screenshot: make a thumbnail, with no window and no list of clips" },
    clip: { value: "NAME", help: "the clip to play, by name or index (default: the first; in a thumbnail, none)" },
    time: { value: "S", help: "start S seconds into the clip" },
    background: { value: "RRGGBB", help: "a plain background (default: a grey gradient)" },
  },

  async execute(line) {
    const model = line.operand;
    const options = viewerOptions(line);
    if (line.has("headless") && !line.has("screenshot")) throw new UsageError("--headless needs --screenshot FILE");
    if (!statSync(model, { throwIfNoEntry: false })) throw new Error(`cannot view ${model}: no such file`);

    const words = [
      ...(line.has("headless") ? ["--frames=1", `--fixed-step=${1000 / 60}`] : []),
      ...RUN_FLAGS.filter((name) => line.has(name)).map((name) =>
        run.flags[name].value ? `--${name}=${line.text(name)}` : `--${name}`,
      ),
    ];
    try {
      return await run.execute(new CommandLine(run, [VIEWER, ...words, "--", resolve(model), options]));
    } catch (cause) {
      // What is wrong with a model is not explained by the viewer's own files and lines.
      throw cause instanceof UsageError ? cause : new Error((cause as Error).message, { cause });
    }
  },
};
