import { statSync } from "node:fs";
import { parse } from "node:path";
import { splitPagePath } from "../../common/page/site.js";
import { endingSignals } from "../../common/platform/system.js";
import { openInspector } from "../host/context/inspector.js";
import { RULES, type PlayerOptions } from "../host/stage/options.js";
import { standardError, standardOutput } from "../host/process/output.js";
import { Session, type SessionOptions } from "../host/reload/session.js";
import { checkScreenshotPath } from "../host/stage/screenshot-file.js";
import { describeError } from "../host/errors/script-error.js";
import { UsageError, type Command, type CommandLine } from "./command.js";

const INSPECT_PORT = 9229;
/** A watcher runs for hours, so without a screen to pace it, it must not take a whole core. */
const HEADLESS_WATCH_FPS = 60;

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
  for (const flag of ["frames", "record"]) {
    if (line.has("watch") && line.has(flag)) throw new UsageError(`--watch and --${flag} cannot be used together`);
  }
  return {
    ...parseSize(line.text("size")),
    headless: line.has("headless"),
    fixedStep: line.number("fixed-step", RULES.positive),
    msaa: line.number("msaa", RULES.msaa),
    fps:
      line.number("fps", RULES.positive) ??
      (line.has("watch") && line.has("headless") ? HEADLESS_WATCH_FPS : undefined),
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
  const entry = statSync(splitPagePath(path)?.file ?? path, { throwIfNoEntry: false });
  if (!entry || entry.isDirectory())
    throw new Error(`cannot run ${path}: ${entry ? "it is a folder" : "no such file"}`);
}

/** The process is the game's: a signal ends it in good order, and any stray error is the script's. */
function devoteProcessTo(session: Session): void {
  // These stay on, because one Ctrl-C arrives twice under `npm start`: from the terminal, and passed on by npm.
  for (const signal of endingSignals()) process.on(signal, () => session.quit());
  const fail = (error: unknown) => {
    if (!session.player.fail(error)) standardError.writeLine(describeError(error));
  };
  process.on("uncaughtException", fail).on("unhandledRejection", fail);
}

/** Plays the game of a command line of `run`, and returns the exit status. */
export async function play(
  line: CommandLine,
  { filesFolder }: Pick<SessionOptions, "filesFolder"> = {},
): Promise<number> {
  const options = playerOptions(line);
  const frames = line.number("frames", RULES.count);
  const screenshot = line.text("screenshot");
  checkScriptPath(line.operand);
  if (screenshot !== undefined) checkScreenshotPath(screenshot);

  const port = line.number("inspect-port", RULES.port);
  const inspect = line.has("inspect") || line.has("inspect-wait") || port !== undefined;
  const closeInspector = inspect ? openInspector(port ?? INSPECT_PORT, line.has("inspect-wait")) : undefined;

  const session: Session = new Session(
    line.operand,
    {
      ...options,
      onPrint(text) {
        standardOutput.writeLine(text);
        // With no window, no last frame and no reader, as after `| head`, nobody is left to play for.
        const isUnread = standardOutput.closed && !standardOutput.copyTo;
        if (isUnread && options.headless && frames === undefined) session.quit();
      },
    },
    {
      watch: line.has("watch"),
      inspect,
      playsDropped: !line.has("no-drop"),
      filesFolder,
      keepsTitle: line.has("title"),
    },
  );
  const { player } = session;
  devoteProcessTo(session);
  try {
    const status = await session.play(frames);
    if (screenshot !== undefined) player.saveScreenshot(screenshot);
    await player.unload();
    return status;
  } finally {
    closeInspector?.();
    session.close();
  }
}

export const run: Command = {
  name: "run",
  operand: "<script>",
  usage: "[options] [-- arguments for the game]",
  summary: "Play a .ts or .js game, or an .html page, bundled first if it needs it.",
  passesArguments: true,
  flags: {
    headless: { help: "open no window; needs no display" },
    size: { value: "WxH", help: "size of the window or the picture (default 1280x720)" },
    frames: { value: "N", help: "stop after N frames" },
    screenshot: { value: "FILE", help: "save the last frame as .png, .jpg or .webp" },
    "fixed-step": { value: "MS", help: "advance now(), animations and timers by exactly MS a frame, from 0" },
    msaa: { value: "N", help: "samples a pixel, 0 for none (default 4; a slow window drops them, then resolution)" },
    root: {
      value: "DIR",
      help: "folder for relative paths (default: the script's, then its package's), or a page's /",
    },
    title: { value: "TEXT", help: "the window's title (default: the script's name)" },
    fullscreen: { help: "fill the screen" },
    "no-drop": { help: "do not play a script that is dropped on the window" },
    "no-vsync": { help: "do not wait for the screen's refresh" },
    fps: { value: "N", help: "draw at most N frames a second" },
    stats: { help: "draw the frame time, draw calls and triangles over the game" },
    storage: { value: "DIR", help: "folder for what games save (default: in the user's data folder)" },
    record: { value: "FILE", help: "save the input as JSON lines; add --fixed-step for an exact replay" },
    replay: { value: "FILE", help: "play recorded input, at its size and step; headless, stop at its end" },
    watch: { help: "reload when a source or a loaded asset changes; show errors in the window" },
    inspect: { help: `let a debugger (VS Code, chrome://inspect) attach at 127.0.0.1:${INSPECT_PORT}` },
    "inspect-port": { value: "N", help: "as --inspect, on port N (0 is any free one)" },
    "inspect-wait": { help: "as --inspect, and start only once a debugger has attached" },
  },

  execute: (line) => play(line),
};
