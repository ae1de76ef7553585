import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** @type {Record<string, string[]>} */
export const RASTERISERS = {
  "system GL": ["--use-gl=angle", "--use-angle=gl-egl", "--ignore-gpu-blocklist", "--enable-gpu"],
  SwiftShader: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
};
/** Keeps the browser's own services off the network. */
const LOOPBACK_ONLY = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = folders.map((folder) => path.join(folder, "chromium")).find((file) => fs.existsSync(file));
  if (!found) throw new Error("chromium is not on the PATH; `npm run bench` installs it, and --no-peer does without");
  return found;
}

const executablePath = findChromium();

/**
 * A fresh headless Chromium, which can reach only 127.0.0.1.
 * @param {string} rasteriser A key of `RASTERISERS`.
 */
export function launchChromium(rasteriser) {
  return chromium.launch({ executablePath, args: [...RASTERISERS[rasteriser], ...LOOPBACK_ONLY] });
}
