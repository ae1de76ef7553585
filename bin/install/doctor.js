// `gameplayer doctor`, given the addon's path. It builds and installs nothing.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { hasCommand } from "../setup/shell.js";
import { GRAPHICS_PACKAGES, installCommand, isInstalled, packagesFor } from "../setup/system-packages.js";
import { angleFolder } from "./angle.cjs";
import { adviceOn, findDependencies, isPrebuilt } from "./locate.cjs";
import { whyNoBuild, whyNoPrebuilt } from "./support.cjs";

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

const OPEN_WEBGL = `try {
  const owner = { width: 1, height: 1, dispatch(type, message) { throw new Error(message); } };
  const gl = require(process.argv[1]).createWebGL(2, {}, owner).context;
  console.log(gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL));
} catch (error) {
  console.error(error.message.replaceAll("\\n", " "));
  process.exitCode = 1;
}`;

/** What ANGLE links to, and what it opens. */
const WEBGL_PACKAGES = ["libx11-6", "libxext6", "libxcb1", "libdrm2", "libegl1"];

const DRIVER_FIX =
  process.platform === "linux"
    ? `Install a driver with EGL and OpenGL 4.1. On Debian or Ubuntu: ${installCommand(GRAPHICS_PACKAGES)}`
    : "Install your graphics card's own driver, which must have OpenGL 4.1";

/** @param {string[]} command */
function ask([program, ...args]) {
  const { status, signal, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", timeout: 20_000 });
  const answer = status === 0 ? stdout.split(/\r?\n/)[0] : stderr?.trim().split("\n").at(-1);
  return { ok: status === 0, text: answer || (signal ? `ended by ${signal}` : "no answer") };
}

/**
 * @param {import("../setup/system-packages.js").SystemPackage} systemPackage
 * @returns {Finding}
 */
function checkPackage(systemPackage) {
  const { name: subject, command, library } = systemPackage;
  if (!isInstalled(systemPackage)) return { state: "missing", subject, detail: "not installed" };
  if (process.platform === "darwin") return { state: "ok", subject, detail: "installed" };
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
    if (process.env.GAMEPLAYER_ADDON || isPrebuilt(addon)) {
      return { state: "missing", subject, detail: `no ${addon}: ${adviceOn(addon)}` };
    }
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
    : { state: "missing", subject, detail: `${addon} does not load (${text}): ${adviceOn(addon)}` };
}

/**
 * @param {string} addon
 * @returns {Finding}
 */
function checkDisplay(addon) {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { state: "note", subject: "display", detail: "none. Set DISPLAY, or run games with --headless" };
  }
  const fix =
    process.platform === "linux" ? "Set DISPLAY to a running desktop, or run games with --headless" : DRIVER_FIX;
  return checkDrawing(addon, "window", "display", fix);
}

/**
 * A fault is only a note, since most games do without WebGL.
 * @param {string} addon
 * @returns {Finding}
 */
function checkWebGL(addon) {
  /** @param {string} detail @returns {Finding} */
  const note = (detail) => ({ state: "note", subject: "WebGL", detail });
  if (!fs.existsSync(addon)) return note("can be tried once the addon is built");
  const isBeside = fs.readdirSync(path.dirname(addon)).some((name) => name.startsWith("libGLESv2."));
  if (!isBeside && !fs.existsSync(angleFolder())) return note("the first game or page that uses it fetches ANGLE");
  const { ok, text } = ask([
    process.execPath,
    "-e",
    OPEN_WEBGL,
    path.join(import.meta.dirname, "../../dist/webgl.cjs"),
  ]);
  if (ok) return { state: "ok", subject: "WebGL", detail: text };
  const fix = process.platform === "linux" ? `On Debian or Ubuntu: ${installCommand(WEBGL_PACKAGES)}` : DRIVER_FIX;
  return note(`does not work: ${text}. ${fix}`);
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

/**
 * @param {string} addon
 * @returns {Finding}
 */
function checkSystem(addon) {
  const needsBuild = !fs.existsSync(path.dirname(addon));
  const obstacle = needsBuild ? whyNoBuild() : isPrebuilt(addon) && whyNoPrebuilt();
  if (obstacle) return { state: "missing", subject: "system", detail: obstacle };
  return { state: "ok", subject: "system", detail: `${process.platform}-${process.arch}` };
}

const addon = process.argv[2];
const packages = isPrebuilt(addon) || whyNoBuild() ? [] : packagesFor("run").map(checkPackage);
/** @type {Finding[]} */
const findings = [
  { state: "ok", subject: "Node", detail: process.versions.node },
  checkNpmPackages(),
  ...packages,
  checkSystem(addon),
];
// Each of these makes sense only once the one before it has passed.
const isSound = () => findings.at(-1)?.state !== "missing";
if (isSound()) findings.push(checkAddon(addon));
if (isSound())
  findings.push(checkDrawing(addon, "headless", "GL driver", DRIVER_FIX), checkDisplay(addon), checkWebGL(addon));
const width = Math.max(...findings.map(({ subject }) => subject.length));
for (const { state, subject, detail } of findings)
  console.log(`${state.padEnd(7)}  ${subject.padEnd(width)}  ${detail}`);

const missing = packages.filter(({ state }) => state === "missing").map(({ subject }) => subject);
if (missing.length > 0) {
  const system = process.platform === "darwin" ? "macOS" : "Debian or Ubuntu";
  console.log(`\nOn ${system}, install what is missing with:\n\n  ${installCommand(missing)}`);
}
process.exitCode = findings.some(({ state }) => state === "missing") ? 1 : 0;
