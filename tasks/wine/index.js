// Runs Windows programs under wine, on a virtual screen, and sets up all that this takes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { installSystemPackages } from "../../bin/setup/system-packages.js";
import { nodeOfVersion } from "../downloads.js";
import { windowsPackages } from "./packages.js";
import { copyFreshPrefix, wineEnvironment } from "./prefix.js";

const NODE_VERSION = 22;

/** @typedef {{cwd?: string, env?: NodeJS.ProcessEnv, timeout?: number}} RunOptions `timeout` is in milliseconds. */

async function startScreen() {
  const args = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1920x1200x24"];
  const server = spawn("Xvfb", args, { stdio: ["ignore", "pipe", "ignore"] });
  for await (const number of server.stdout.iterator({ destroyOnReturn: false })) {
    return { server, display: `:${parseInt(number)}` };
  }
  throw new Error("Xvfb did not start");
}

class Wine {
  #folder;
  #screen;
  #runs = 0;

  /**
   * @param {string} folder
   * @param {{display: string, server?: import("node:child_process").ChildProcess}} screen
   */
  constructor(folder, screen) {
    this.#folder = folder;
    this.#screen = screen;
    this.display = screen.display;
    this.prefix = path.join(folder, "prefix");
    this.driveC = path.join(this.prefix, "drive_c");
    this.appData = path.join(this.driveC, "users", os.userInfo().username, "AppData/Roaming");
    this.localAppData = path.join(this.appData, "../Local");
  }

  /**
   * What Windows programs call a file.
   * @param {string} file
   */
  pathOf(file) {
    const whole = path.resolve(file);
    const onDrive = whole.startsWith(`${this.driveC}/`) ? `C:${whole.slice(this.driveC.length)}` : `Z:${whole}`;
    return onDrive.replaceAll("/", "\\");
  }

  /**
   * Starts a program. Its output goes to files, since Node under wine cannot write to a pipe of Linux.
   * @param {string[]} command The program is a path of Linux, or the name of one of Windows' own.
   * @param {RunOptions} [options]
   */
  start([program, ...args], { cwd, env, timeout = 600_000 } = {}) {
    const number = this.#runs++;
    const files = ["out", "err"].map((stream) => path.join(this.#folder, `${number}.${stream}`));
    const streams = [fs.openSync(os.devNull, "r"), ...files.map((file) => fs.openSync(file, "a"))];
    const foreign = Object.keys(process.env).filter((name) => /^(XDG_|WAYLAND_|TMPDIR$|NODE_PATH$)/.test(name));
    const child = spawn("wine", [program.includes("/") ? this.pathOf(program) : program, ...args], {
      cwd,
      timeout,
      killSignal: "SIGKILL",
      stdio: streams,
      env: {
        ...process.env,
        ...Object.fromEntries(foreign.map((name) => [name, undefined])),
        ...wineEnvironment(this.prefix, this.display),
        ...env,
      },
    });
    for (const stream of streams) fs.closeSync(stream);
    // `stop` removes the files, and may come before the program's end.
    const read = (/** @type {string} */ file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");
    const output = () => ({ stdout: read(files[0]), stderr: read(files[1]) });
    const exited = once(child, "exit").then(([status]) => ({ status: /** @type {number?} */ (status), ...output() }));
    return { output, exited };
  }

  /**
   * Runs a program to its end. The status is null if it ran out of time.
   * @param {string[]} command
   * @param {RunOptions} [options]
   */
  run(command, options) {
    return this.start(command, options).exited;
  }

  /** The environment in which Node finds the Windows builds of the checkout's packages. */
  async packages() {
    return { NODE_PATH: this.pathOf(await windowsPackages()) };
  }

  /**
   * Starts node.exe, with `packages`.
   * @param {string[]} args
   * @param {RunOptions} [options]
   */
  async startNode(args, options = {}) {
    const preload = JSON.stringify(this.pathOf(path.join(import.meta.dirname, "no-keep-alive.cjs")));
    const env = { ...(await this.packages()), NODE_OPTIONS: `--require ${preload}`, ...options.env };
    return this.start([await nodeOfVersion(NODE_VERSION, "win"), ...args], { ...options, env });
  }

  /**
   * Runs node.exe to its end.
   * @param {string[]} args
   * @param {RunOptions} [options]
   */
  async node(args, options) {
    return (await this.startNode(args, options)).exited;
  }

  /** Ends this prefix's programs and its screen, and removes it. */
  async stop() {
    const env = { ...process.env, WINEPREFIX: this.prefix };
    for (const flag of ["--kill", "--wait"]) spawnSync("wineserver", [flag], { env });
    if (this.#screen.server?.kill()) await once(this.#screen.server, "exit");
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }
}

/**
 * A new Windows with nothing installed. Call `stop()` when done.
 * @param {string} [display] An X server to use in place of one of its own.
 */
export async function startWine(display) {
  await installSystemPackages("wine");
  const screen = display ? { display } : await startScreen();
  const wine = new Wine(fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-wine-")), screen);
  try {
    await copyFreshPrefix(wine.prefix, wine.display);
    // Wine would otherwise boot again for each program.
    const env = { ...process.env, ...wineEnvironment(wine.prefix, wine.display) };
    spawnSync("wineserver", ["--persistent=120"], { env, stdio: "ignore" });
  } catch (error) {
    await wine.stop();
    throw error;
  }
  return wine;
}
