import { statSync } from "node:fs";
import { parse } from "node:path";
import { GamePlayer } from "../host/game-player.js";
import { RULES, type PlayerOptions } from "../host/options.js";
import { standardError, standardOutput } from "../host/output.js";
import { checkScreenshotPath } from "../host/screenshot-file.js";
import { describeError } from "../host/script-error.js";
import { UsageError, type Command, type CommandLine } from "./command.js";

function parseSize(text: string | undefined): Pick<PlayerOptions, "width" | "height"> {
  if (text === undefined) return {};
  const [, width, height] = (/^(\d+)x(\d+)$/i.exec(text) ?? []).map(Number);
  if (!RULES.extent.test(width) || !RULES.extent.test(height)) {
    throw new UsageError(`--size must be WIDTHxHEIGHT, each ${RULES.extent.text}, not "${text}"`);
  }
  return { width, height };
}

function playerOptions(line: CommandLine): PlayerOptions {
  if (line.has("record") && line.has("replay")) throw new UsageError("--record and --replay cannot be used together");
  return {
    ...parseSize(line.text("size")),
    headless: line.has("headless"),
    fixedStep: line.number("fixed-step", RULES.positive),
    msaa: line.number("msaa", RULES.msaa),
    fps: line.number("fps", RULES.positive),
    root: line.text("root"),
    title: line.text("title") ?? parse(line.operand).name,
    fullscreen: line.has("fullscreen"),
    vsync: !line.has("no-vsync"),
    stats: line.has("stats"),
    record: line.text("record"),
    replay: line.text("replay"),
    storage: line.text("storage"),
    args: line.rest,
  };
}

/** Checked before a window opens for nothing. */
function checkScriptPath(path: string): void {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry || entry.isDirectory())
    throw new Error(`cannot run ${path}: ${entry ? "it is a folder" : "no such file"}`);
}

/** The process is the game's: a signal ends it in good order, and any stray error is the script's. */
function devoteProcessTo(player: GamePlayer): void {
  // These stay on, because one Ctrl-C arrives twice under `npm start`: from the terminal, and passed on by npm.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => player.quit());
  const fail = (error: unknown) => {
    if (!player.fail(error)) standardError.writeLine(describeError(error));
  };
  process.on("uncaughtException", fail).on("unhandledRejection", fail);
}

export const run: Command = {
  name: "run",
  operand: "<script>",
  usage: "[options] [-- arguments for the game]",
  summary: "Play a .ts or .js game, bundled first if it needs it.",
  passesArguments: true,
  flags: {
    headless: { help: "open no window; needs no display" },
    size: { value: "WxH", help: "size of the window or the picture (default 1280x720)" },
    frames: { value: "N", help: "stop after N frames" },
    screenshot: { value: "FILE", help: "save the last frame as .png, .jpg or .webp" },
    "fixed-step": { value: "MS", help: "advance now(), animations and timers by exactly MS a frame, from 0" },
    msaa: { value: "N", help: "samples a pixel (default 4; 0 is off)" },
    root: { value: "DIR", help: "folder for relative paths (default: the script's, then its package's)" },
    title: { value: "TEXT", help: "the window's title (default: the script's name)" },
    fullscreen: { help: "fill the screen" },
    "no-vsync": { help: "do not wait for the screen's refresh" },
    fps: { value: "N", help: "draw at most N frames a second" },
    stats: { help: "draw the frame time, draw calls and triangles over the game" },
    storage: { value: "DIR", help: "folder for what games save (default: in the user's data folder)" },
    record: { value: "FILE", help: "save the input as JSON lines; add --fixed-step for an exact replay" },
    replay: { value: "FILE", help: "play recorded input, at its size and step; headless, stop at its end" },
  },

  async execute(line) {
    const options = playerOptions(line);
    const frames = line.number("frames", RULES.count);
    const screenshot = line.text("screenshot");
    checkScriptPath(line.operand);
    if (screenshot !== undefined) checkScreenshotPath(screenshot);

    const player: GamePlayer = new GamePlayer({
      ...options,
      onPrint(text) {
        standardOutput.writeLine(text);
        // With no window, no last frame and no reader, as after `| head`, nobody is left to play for.
        if (standardOutput.closed && options.headless && frames === undefined) player.quit();
      },
    });
    devoteProcessTo(player);
    try {
      await player.load(line.operand);
      const status = player.exitStatus ?? (await player.play(frames));
      if (screenshot !== undefined) player.saveScreenshot(screenshot);
      await player.unload();
      return status;
    } finally {
      player.close();
    }
  },
};
