// Follows docs/vite.md with a release's tarball: the page, its single file for Linux and its game.exe must draw alike.
//   node tasks/page-files.js out/gameplayer-1.2.3.tgz
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PNG } from "pngjs";
import { say } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";
import { startWine } from "./wine/index.js";

// Imported by URL, which keeps the tests' untyped helper out of the type check.
const { assertPicturesMatch, countDrawnBlocks } = await import(
  new URL("../test/support/compare.js", import.meta.url).href
);

const PLAY = ["--size=160x120", "--fixed-step=16", "--frames=10", "--screenshot"];
const BLACK = [0, 0, 0];

const project = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-page-"));

/** @param {string[]} args */
function gameplayer(...args) {
  const command = path.join(project, "node_modules/gameplayer/bin/gameplayer.js");
  execFileSync(process.execPath, [command, ...args], { cwd: project, stdio: "inherit" });
}

/** @param {string} name */
const pictureOf = (name) => PNG.sync.read(fs.readFileSync(path.join(project, name)));

/** @param {string} tarball */
function makeProject(tarball) {
  const manual = fs.readFileSync(path.join(root, "docs/vite.md"), "utf8");
  for (const [, name, code] of manual.matchAll(/^```\w+\n(?:\/\/|<!--) (\S+).*\n([^]*?)^```/gm)) {
    fs.mkdirSync(path.dirname(path.join(project, name)), { recursive: true });
    fs.writeFileSync(path.join(project, name), code);
  }
  fs.cpSync(path.join(root, "assets/textures/uv-grey.png"), path.join(project, "public/crate.png"));
  fs.writeFileSync(path.join(project, "package.json"), '{"name":"crate"}');
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", tarball], { cwd: project });
}

try {
  if (!process.argv[2]) throw new Error("name the release's tarball");
  makeProject(path.resolve(process.argv[2]));
  gameplayer("run", "index.html", "--headless", ...PLAY, "page.png");
  const expected = pictureOf("page.png");
  assert(countDrawnBlocks(expected, BLACK) > 100, "the page shows no crate");

  gameplayer("pack", "index.html", "--single-file", "-o", "game", "--target", "linux");
  gameplayer("pack", "index.html", "--single-file", "-o", "game.exe");
  for (const name of ["index.html", "src", "public"]) fs.rmSync(path.join(project, name), { recursive: true });

  const options = { cwd: project, env: { HOME: project } };
  execFileSync(path.join(project, "game"), ["--headless", ...PLAY, "linux.png"], options);
  assertPicturesMatch(pictureOf("linux.png"), expected, { name: "page-linux", background: BLACK });
  say("the page's single file for Linux draws it");

  const wine = await startWine();
  const command = [path.join(project, "game.exe"), ...PLAY, wine.pathOf(path.join(project, "windows.png"))];
  const { status, stderr } = await wine.run(command).finally(() => wine.stop());
  assert.equal(status, 0, stderr);
  assertPicturesMatch(pictureOf("windows.png"), expected, { name: "page-windows", background: BLACK });
  say("the page's game.exe draws it, in a window");
} finally {
  fs.rmSync(project, { recursive: true, force: true });
}
