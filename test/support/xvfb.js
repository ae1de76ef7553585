import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import x11 from "x11";
import { waitUntil } from "./cli.js";

const Z_PIXMAP = 2;
const REPLACE = 0;
const WINDOW_STATE = { normal: 1, iconic: 3 };

/** A virtual screen. It has no window manager, so it does the little of that job which tests need. */
class VirtualScreen {
  #server;
  #client;

  constructor(name, server, client) {
    /** Give this to a process that is to open its window here. */
    this.env = { DISPLAY: name };
    this.#server = server;
    this.#client = client;
  }

  /** Runs an X program, such as xdotool, on this screen and returns its output. */
  async run(program, ...args) {
    const { stdout } = await promisify(execFile)(program, args.map(String), { env: { ...process.env, ...this.env } });
    return stdout;
  }

  xdotool(...args) {
    return this.run("xdotool", ...args);
  }

  /** Waits for the window that has this title to be shown, and returns its id. */
  findWindow(title) {
    const search = () => this.xdotool("search", "--onlyvisible", "--name", `^${title}$`).then(parseInt, () => 0);
    return waitUntil(search, () => `a window named ${title}`);
  }

  /** Does what the close button of a window's frame does. */
  async closeWindow(window) {
    const [protocols, deleteWindow] = await Promise.all([this.#atom("WM_PROTOCOLS"), this.#atom("WM_DELETE_WINDOW")]);
    this.#client.SendClientMessage(window, window, protocols, 32, [deleteWindow], 0);
    await this.#request("GetInputFocus");
  }

  /** Tells a window that it is "iconic" (minimised) or "normal". */
  async setWindowState(window, state) {
    const property = await this.#atom("WM_STATE");
    this.#client.ChangeProperty(REPLACE, window, property, property, 32, [WINDOW_STATE[state], 0]);
    await this.#request("GetInputFocus");
  }

  /** What a window shows, as `{ width, height, data }` in RGBA with the top row first. */
  async capture(window) {
    const { width, height } = await this.#request("GetGeometry", window);
    const { data: bgrx } = await this.#request("GetImage", Z_PIXMAP, window, 0, 0, width, height, 0xffffffff);
    const data = new Uint8Array(width * height * 4);
    for (let i = 0; i < data.length; i += 4) data.set([bgrx[i + 2], bgrx[i + 1], bgrx[i], 255], i);
    return { width, height, data };
  }

  /** The pointer's picture, as `{ width, height, x, y, pixels }`: the pixel that points, and numbers as 0xAARRGGBB. */
  async cursor() {
    const fixes = await this.#request("require", "fixes");
    const { width, height, xhot, yhot, cursorImage } = await promisify(fixes.GetCursorImage)();
    const pixels = Array.from({ length: width * height }, (_, i) => cursorImage.readUInt32LE(4 * i));
    return { width, height, x: xhot, y: yhot, pixels };
  }

  /** Twice is harmless. */
  async stop() {
    if (this.#server.exitCode !== null || this.#server.signalCode !== null) return;
    await new Promise((resolve) => this.#client.close(resolve));
    if (this.#server.kill()) await once(this.#server, "exit");
  }

  #atom(name) {
    return this.#request("InternAtom", false, name);
  }

  #request(name, ...args) {
    return promisify(this.#client[name]).call(this.#client, ...args);
  }
}

/** Starts Xvfb on a free display. `dpi` 192 makes it a HiDPI screen of scale 2. Call `stop()` when done. */
export async function startXvfb({ width = 1024, height = 768, dpi, args = [] } = {}) {
  const screenArgs = ["-screen", "0", `${width}x${height}x24`];
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screenArgs, ...args], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  // Xvfb prints the number that it chose once it is ready.
  const number = await new Promise((resolve, reject) => {
    let text = "";
    server.stdout.on("data", (chunk) => (text += chunk).endsWith("\n") && resolve(text.trim()));
    server.on("error", reject).on("exit", (status) => reject(new Error(`Xvfb exited with status ${status}`)));
  });
  const name = `:${number}`;
  const { client } = await promisify(x11.createClient)({ display: name });
  const screen = new VirtualScreen(name, server, client);
  if (dpi)
    await screen.run("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", `Xft.dpi: ${dpi}`);
  return screen;
}
