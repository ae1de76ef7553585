import { statSync } from "node:fs";
import { resolve } from "node:path";
import { inspect } from "node:util";
import type { AudioOutput } from "../../../common/addon/audio.js";
import { checkAudioOutput } from "./audio-capture.js";
import { standardError, standardOutput } from "../process/output.js";

export interface PlayerOptions {
  /** Draws with no window, and needs no display. Default false. */
  headless?: boolean;
  /** In the units that scripts see. Default 1280. */
  width?: number;
  /** In the units that scripts see. Default 720. */
  height?: number;
  /** Pixels per unit without a window; a window takes its screen's. Default 1. */
  pixelRatio?: number;
  /** Samples a pixel; 0 is off. By default 4, which a window gives up, and then resolution, to stay playable. */
  msaa?: number;
  /** Milliseconds by which `now()`, animations and timers advance a frame. By default they follow real time. */
  fixedStep?: number;
  /** The most frames a second that `play` draws. By default only vsync limits them. */
  fps?: number;
  /** Whether a window waits for its screen's refresh. Default true. */
  vsync?: boolean;
  /** Default "GamePlayer". */
  title?: string;
  /** Default false. */
  fullscreen?: boolean;
  /** Draws the frame time, draw calls and triangles over the game. Default false. */
  stats?: boolean;
  /** The folder for relative paths. By default the script's, then the nearest above it with a package.json. */
  root?: string;
  /** A file to save the input in. Each script that is loaded begins it anew. */
  record?: string;
  /** A recording to play to each script, in place of live input. It gives the defaults of the size and `fixedStep`. */
  replay?: string;
  /** The folder for `gamePlayer.storage`, with a file for each game. By default it is in the user's data folder. */
  storage?: string;
  /** Where sound goes: to the "device" (the default), nowhere ("off"), or to `readAudio` ("capture"). */
  audio?: AudioOutput;
  /** What the script finds in `gamePlayer.args`. */
  args?: readonly string[];
  /** Takes each line of `print` and `console.log`. By default they go to standard output. */
  onPrint?: (line: string) => void;
  /** Takes each warning, and each line of `console.warn` and `console.error`. By default they go to standard error. */
  onWarn?: (line: string) => void;
}

type Unset = "msaa" | "fixedStep" | "fps" | "root" | "record" | "replay" | "storage";
export type Settings = Required<Omit<PlayerOptions, Unset>> & Pick<PlayerOptions, Unset>;

/** A condition on a number, and the words that complete "must be". */
export interface NumberRule {
  test(value: number): boolean;
  text: string;
}

function wholeNumber(least: number, most: number): NumberRule {
  return {
    test: (value) => Number.isInteger(value) && value >= least && value <= most,
    text: most === Infinity ? `a whole number, ${least} or more` : `a whole number from ${least} to ${most}`,
  };
}

const MAX_EXTENT = 16384;

export const RULES = {
  extent: wholeNumber(1, MAX_EXTENT),
  extentOrZero: wholeNumber(0, MAX_EXTENT),
  msaa: wholeNumber(0, 32),
  port: wholeNumber(0, 65535),
  count: wholeNumber(1, Infinity),
  countOrZero: wholeNumber(0, Infinity),
  positive: { test: (value) => Number.isFinite(value) && value > 0, text: "a number above 0" },
  finite: { test: Number.isFinite, text: "a finite number" },
} satisfies Record<string, NumberRule>;

/** `subject` names the method and the argument, as in "GamePlayer.step: frames". */
export function checkNumber(subject: string, value: unknown, rule: NumberRule): number {
  if (typeof value === "number" && rule.test(value)) return value;
  throw new (typeof value === "number" ? RangeError : TypeError)(
    `${subject} must be ${rule.text}, not ${inspect(value)}`,
  );
}

export function checkType<T>(subject: string, value: T, type: "boolean" | "string" | "function"): T {
  if (typeof value !== type) throw new TypeError(`${subject} must be a ${type}, not ${inspect(value)}`);
  return value;
}

function checkRoot(root: string): string {
  const folder = resolve(checkType("GamePlayer: root", root, "string"));
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`the root ${root} is not a folder`);
  return folder;
}

/** Checks the options and fills in their defaults. */
export function settle(options: PlayerOptions): Settings {
  const { msaa, fixedStep, fps, root, record, storage, args = [] } = options;
  if (!Array.isArray(args)) throw new TypeError(`GamePlayer: args must be an array of strings, not ${inspect(args)}`);
  return {
    headless: checkType("GamePlayer: headless", options.headless ?? false, "boolean"),
    width: checkNumber("GamePlayer: width", options.width ?? 1280, RULES.extent),
    height: checkNumber("GamePlayer: height", options.height ?? 720, RULES.extent),
    pixelRatio: checkNumber("GamePlayer: pixelRatio", options.pixelRatio ?? 1, RULES.positive),
    msaa: msaa == null ? undefined : checkNumber("GamePlayer: msaa", msaa, RULES.msaa),
    fixedStep: fixedStep === undefined ? undefined : checkNumber("GamePlayer: fixedStep", fixedStep, RULES.positive),
    fps: fps === undefined ? undefined : checkNumber("GamePlayer: fps", fps, RULES.positive),
    vsync: checkType("GamePlayer: vsync", options.vsync ?? true, "boolean"),
    title: checkType("GamePlayer: title", options.title ?? "GamePlayer", "string"),
    fullscreen: checkType("GamePlayer: fullscreen", options.fullscreen ?? false, "boolean"),
    stats: checkType("GamePlayer: stats", options.stats ?? false, "boolean"),
    root: root === undefined ? undefined : checkRoot(root),
    record: record === undefined ? undefined : resolve(checkType("GamePlayer: record", record, "string")),
    storage: storage === undefined ? undefined : resolve(checkType("GamePlayer: storage", storage, "string")),
    audio: checkAudioOutput(options.audio ?? "device"),
    args: args.map((arg: string) => checkType("GamePlayer: each of args", arg, "string")),
    onPrint: checkType("GamePlayer: onPrint", options.onPrint ?? standardOutput.writeLine, "function"),
    onWarn: checkType("GamePlayer: onWarn", options.onWarn ?? standardError.writeLine, "function"),
  };
}
