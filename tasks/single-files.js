// Packs Gem Hunt as one file for each system, with a release's tarball, and has each file replay the game's win.
//   node tasks/single-files.js out/gameplayer-1.2.3.tgz
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PNG } from "pngjs";
import * as resedit from "resedit";
import { say } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";
import { startWine } from "./wine/index.js";

/** @typedef {{status: number | null, stdout: string, stderr: string}} Outcome */
/** @typedef {Awaited<ReturnType<typeof import("./wine/index.js").startWine>>} Wine */

const WINNING_RUN = path.join(root, "test/game/gem-hunt-win.jsonl");
const WINNING_SCORE = 2680;
const WINDOWED_SUBSYSTEM = 2;
const ODD_FOLDER = "Mes jeux/Chasse à l'été";

/** Gem Hunt, made to tell its score, since a replay saves nothing. */
const ENTRY = `import "./gem-hunt.js";
gamePlayer.storage.set("started", true);
const watch = setInterval(() => {
  const best = gamePlayer.storage.get("best", 0);
  if (!best) return;
  print("best " + best);
  clearInterval(watch);
}, 100);`;

const work = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-single-"));
const project = path.join(work, "project");

/** @param {string} tarball */
function makeProject(tarball) {
  for (const name of ["scripts", "assets"]) {
    const filter = (/** @type {string} */ file) => !file.endsWith("tsconfig.json");
    fs.cpSync(path.join(root, name), path.join(project, name), { recursive: true, filter });
  }
  const icon = new PNG({ width: 64, height: 64 });
  icon.data.fill(200);
  const files = {
    "package.json": JSON.stringify({ name: "gem-hunt", version: "1.2.3" }),
    "scripts/main.ts": ENTRY,
    "icon.png": PNG.sync.write(icon),
    "broken.js": 'print("began");\nthrow new Error("no gems");',
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(project, name), content);
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", tarball], { cwd: project });
}

/**
 * @param {string} entry
 * @param {string} output
 * @param {string[]} flags
 */
function pack(entry, output, ...flags) {
  const command = path.join(project, "node_modules/gameplayer/bin/gameplayer.js");
  execFileSync(process.execPath, [command, "pack", entry, "-o", output, ...flags], { cwd: project, stdio: "inherit" });
  return output;
}

/** @param {Outcome} result */
function assertWin({ status, stdout, stderr }) {
  assert.deepEqual([status, stdout], [0, `best ${WINNING_SCORE}\n`], stdout + stderr);
}

/** @param {string} file */
function assertBranding(file) {
  const bytes = fs.readFileSync(file);
  assert(!bytes.includes(work) && !bytes.includes(root), `${file} names a folder of this machine`);
  const executable = resedit.NtExecutable.from(bytes);
  assert.equal(executable.newHeader.optionalHeader.subsystem, WINDOWED_SUBSYSTEM);
  const { entries } = resedit.NtExecutableResource.from(executable);
  const groups = resedit.Resource.IconGroupEntry.fromEntries(entries);
  assert.deepEqual(
    groups.map(({ id, icons }) => [id, icons.length]),
    [["GLFW_ICON", 7]],
  );
  const [info] = resedit.Resource.VersionInfo.fromEntries(entries);
  const { ProductName, ProductVersion } = info.getStringValues(info.getAllLanguagesForStringValues()[0]);
  assert.deepEqual([ProductName, ProductVersion], ["Gem Hunt", "1.2.3"]);
}

function checkLinux() {
  const home = path.join(work, ODD_FOLDER);
  const game = pack("scripts/main.ts", path.join(home, "gem-hunt"), "--single-file");
  const options = { cwd: "/", env: { HOME: home }, timeout: 300_000 };
  const result = spawnSync(game, ["--headless", "--replay", WINNING_RUN], { ...options, encoding: "utf8" });
  assertWin(result);
  say("the single file for Linux wins");
}

/** @param {Wine} wine */
async function checkWindows(wine) {
  const home = path.join(wine.driveC, ODD_FOLDER);
  const game = pack("scripts/main.ts", path.join(home, "game.exe"), "--single-file", "--title=Gem Hunt");
  assertBranding(game);
  // As for a user whose name has an accent. Both copies unpack into it at once.
  const env = { GAMEPLAYER_CACHE_DIR: wine.pathOf(path.join(home, "cache")) };
  const [won, other] = await Promise.all([
    wine.run([game, "--headless", "--replay", wine.pathOf(WINNING_RUN)], { env }),
    wine.run([game, "--size=64x64", "--frames=1"], { env }),
  ]);
  assertWin(won);
  assert.equal(other.status, 0, other.stderr);
  assert.match(fs.readdirSync(path.join(wine.appData, "gameplayer/storage")).join(), /^gem-hunt-main-\w+\.json$/);
  say("game.exe wins");

  const folder = pack("broken.js", path.join(home, "broken"), "--target=windows");
  const { status, stdout, stderr } = await wine.run([path.join(folder, "play.exe"), "--headless"]);
  assert.deepEqual([status, stdout], [1, "began\n"]);
  const log = /The log is in C:(.*)/.exec(stderr)?.[1].replaceAll("\\", "/");
  assert.match(fs.readFileSync(wine.driveC + log, "utf8"), /no gems\n.*broken\.js:2/);
  const licences = await wine.run([path.join(folder, "play.exe"), "--licences"], { timeout: 60_000 });
  assert.equal(licences.stdout, `The licence notices are in ${wine.pathOf(path.join(folder, "licences"))}\n`);
  say("a folder for Windows plays, and logs its error");
}

try {
  if (!process.argv[2]) throw new Error("name the release's tarball");
  makeProject(path.resolve(process.argv[2]));
  checkLinux();
  const wine = await startWine();
  await checkWindows(wine).finally(() => wine.stop());
} finally {
  fs.rmSync(work, { recursive: true, force: true });
}
