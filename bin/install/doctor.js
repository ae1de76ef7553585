// `gameplayer doctor`, given the addon's path. It builds and installs nothing.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { hasCommand } from "../setup/shell.js";
import { aptInstall, isInstalled, SYSTEM_PACKAGES } from "../setup/system-packages.js";
import { findDependencies } from "./locate.cjs";

/** @typedef {{state: "ok" | "note" | "missing", subject: string, detail: string}} Finding */

const OPEN_DISPLAY = `try {
  const options = { width: 64, height: 64, pixelRatio: 1, title: "doctor", fullscreen: false, vsync: false, msaa: 0 };
  const display = require(process.argv[1]).openDisplay({ ...options, headless: process.argv[2] === "headless" });
  console.log(display.driver());
  display.close();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}`;

/** @param {string[]} command */
function ask([program, ...args]) {
  const { status, signal, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", timeout: 20_000 });
  const answer = status === 0 ? stdout.split("\n")[0] : stderr?.trim().split("\n").at(-1);
  return { ok: status === 0, text: answer || (signal ? `ended by ${signal}` : "no answer") };
}

/**
 * @param {import("../setup/system-packages.js").SystemPackage} systemPackage
 * @returns {Finding}
 */
function checkPackage(systemPackage) {
  const { name: subject, command, library } = systemPackage;
  if (!isInstalled(systemPackage)) return { state: "missing", subject, detail: "not installed" };
  if (command) return { state: "ok", subject, detail: ask([command, "--version"]).text };
  if (library) return { state: "ok", subject, detail: ask(["pkg-config", "--modversion", library]).text };
  if (!hasCommand("dpkg-query")) return { state: "note", subject, detail: "cannot be checked without dpkg" };
  return { state: "ok", subject, detail: ask(["dpkg-query", "--show", "--showformat=${Version}\n", subject]).text };
}

/**
 * Opens a display in another process, since a broken driver may crash.
 * @param {string} addon
 * @param {"headless" | "window"} kind
 * @param {string} subject
 * @param {string} fix
 * @returns {Finding}
 */
function checkDrawing(addon, kind, subject, fix) {
  if (!fs.existsSync(addon)) return { state: "note", subject, detail: "can be tried once the addon is built" };
  const { ok, text } = ask([process.execPath, "-e", OPEN_DISPLAY, addon, kind]);
  return ok ? { state: "ok", subject, detail: text } : { state: "missing", subject, detail: `${text}. ${fix}` };
}

/**
 * @param {string} addon
 * @returns {Finding}
 */
function checkAddon(addon) {
  const subject = "addon";
  if (!fs.existsSync(addon)) {
    if (process.env.GAMEPLAYER_ADDON)
      return { state: "missing", subject, detail: `no ${addon}. Unset GAMEPLAYER_ADDON` };
    return { state: "note", subject, detail: `the first game that you run builds ${addon}` };
  }
  const { ok, text } = ask([
    process.execPath,
    "-e",
    "try { require(process.argv[1]) } catch (e) { console.error(e.message); process.exit(1) }",
    addon,
  ]);
  return ok
    ? { state: "ok", subject, detail: addon }
    : { state: "missing", subject, detail: `${text}. Delete ${addon} to have it built again` };
}

/**
 * @param {string} addon
 * @returns {Finding}
 */
function checkDisplay(addon) {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { state: "note", subject: "display", detail: "none. Set DISPLAY, or run games with --headless" };
  }
  return checkDrawing(addon, "window", "display", "Set DISPLAY to a running desktop, or run games with --headless");
}

/** @returns {Finding} */
function checkNpmPackages() {
  const subject = "npm packages";
  const missing = findDependencies().flatMap(({ name, folder }) => (folder ? [] : name));
  if (missing.length > 0) return { state: "missing", subject, detail: `${missing.join(", ")}. Run "npm install"` };
  const require = createRequire(import.meta.url);
  try {
    // Each of these has a binary in another package, which npm leaves out if it was told to, or for another system.
    require("rollup");
    require("esbuild").transformSync("");
    require("@napi-rs/canvas");
    return { state: "ok", subject, detail: "installed" };
  } catch (error) {
    const [cause] = /** @type {Error} */ (error).message.trim().split("\n");
    return { state: "missing", subject, detail: `${cause} Delete node_modules, and run "npm install"` };
  }
}

const addon = process.argv[2];
const packages = SYSTEM_PACKAGES.run.map(checkPackage);
/** @type {Finding[]} */
const findings = [
  { state: "ok", subject: "Node", detail: process.versions.node },
  checkNpmPackages(),
  ...packages,
  checkAddon(addon),
];
if (findings.at(-1)?.state !== "missing") {
  const fix = "Install a driver with EGL and OpenGL 4.1, such as libegl-mesa0 and libgl1-mesa-dri";
  findings.push(checkDrawing(addon, "headless", "GL driver", fix), checkDisplay(addon));
}
const width = Math.max(...findings.map(({ subject }) => subject.length));
for (const { state, subject, detail } of findings)
  console.log(`${state.padEnd(7)}  ${subject.padEnd(width)}  ${detail}`);

const missing = packages.filter(({ state }) => state === "missing").map(({ subject }) => subject);
if (missing.length > 0) {
  console.log(`\nOn Debian or Ubuntu, install what is missing with:\n\n  sudo ${aptInstall(missing).join(" ")}`);
}
process.exitCode = findings.some(({ state }) => state === "missing") ? 1 : 0;
