import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { addonPath, loadAddon } from "../../common/addon/load.js";
import { requirePart } from "../../common/disk/parts.js";
import { npmCommand } from "../../common/platform/shell.js";

/** A context on the GL thread. It is closed when it is collected. */
export type Channel = { readonly channel: unique symbol };

/** native/webgl/addon.cpp. */
export interface WebGLAddon {
  /** `name:signature` for each command, in the order of their indices, between spaces. */
  commands: string;
  /** Loads ANGLE from a folder. */
  start(folder: string): void;
  open(version: 1 | 2): Channel;
  /** Has the first `count` words run later. */
  post(channel: Channel, words: Int32Array, count: number, attachment?: Uint8Array): void;
  /** Runs them and gives the last reply. Throws once the context is lost. */
  call(channel: Channel, words: Int32Array, count: number, attachment?: Uint8Array): unknown;
  /** How many batches have run. */
  progress(channel: Channel): number;
  close(channel: Channel): void;
  /** Tells the garbage collector how many bytes the context holds. */
  weigh(channel: Channel, bytes: number): void;
  /** Waits for all that was posted. */
  drain(): void;
}

/** bin/install/angle.cjs. */
interface AngleSource {
  ensureAngle(target: undefined, options: { npm: string[] }): string;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the bundle is given Node's own
const load = (file: string): unknown => require(file);

function angleFolder(): string {
  const beside = dirname(addonPath());
  const isBeside = ["so", "dll", "dylib"].some((ending) => existsSync(join(beside, `libGLESv2.${ending}`)));
  const source = join(__dirname, "../bin/install/angle.cjs");
  // A packed game cannot fetch it, and the addon will say what is missing.
  if (isBeside || !existsSync(source)) return beside;
  return (load(source) as AngleSource).ensureAngle(undefined, { npm: npmCommand() });
}

/** The addons that have started, which all realms of a thread share. */
const STARTED = Symbol.for("gameplayer.webglStarted");

/** The addon, with ANGLE loaded. */
export function startAddon(): WebGLAddon {
  requirePart("webgl");
  const addon = loadAddon<WebGLAddon & { [STARTED]?: true }>(load, "webgl.node");
  if (!addon[STARTED]) {
    addon.start(angleFolder());
    addon[STARTED] = true;
    // The driver's own handlers would free what it is working with.
    process.on("exit", addon.drain);
  }
  return addon;
}
