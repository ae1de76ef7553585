// `node tasks/wine-tests.js [test…]`: tests prebuilt/win32-x64 under wine. First jest itself runs there, on all that goes
// through the script API; then test/platforms/windows.check.js watches from Linux. Given tests, it runs only those.
import fs from "node:fs";
import path from "node:path";
import { prebuiltFolder } from "../bin/install/locate.cjs";
import { prepare } from "../bin/setup/index.js";
import { run, say } from "../bin/setup/shell.js";
import { PLAY_STEPS, root } from "../bin/setup/stamps.js";
import { startWine } from "./wine/index.js";
import { FILES, LEFT_OUT_FILES, LEFT_OUT_TESTS } from "./wine/selection.js";
import { serveSoundConversions } from "./wine/sound-converter.js";

const JEST = ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning", "node_modules/jest/bin/jest.js"];
const HOUR = 3_600_000;

/** @param {string[]} tests */
async function runJestUnderWine(tests) {
  const wine = await startWine();
  const conversions = path.join(wine.driveC, "conversions");
  const stopConverting = serveSoundConversions(conversions);
  try {
    // The tests of text fall back on these for other scripts and for emoji.
    const fonts = path.join(wine.localAppData, "Microsoft/Windows/Fonts");
    fs.cpSync("/usr/share/fonts/truetype", fonts, { recursive: true, dereference: true });
    const names = LEFT_OUT_TESTS.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const selection = [`--testNamePattern=^(?!.*(${names.join("|")}))`, "--testPathIgnorePatterns", ...LEFT_OUT_FILES];
    const env = { GAMEPLAYER_TEST_CONVERSIONS: wine.pathOf(conversions) };
    const jest = await wine.startNode([...JEST, ...tests, "--no-watchman", "--forceExit", ...selection], {
      cwd: root,
      env,
      timeout: HOUR,
    });
    let shown = 0;
    const show = () => {
      const { stderr } = jest.output();
      process.stderr.write(stderr.slice(shown));
      shown = stderr.length;
    };
    const timer = setInterval(show, 1000);
    const { status, stdout } = await jest.exited.finally(() => clearInterval(timer));
    show();
    process.stdout.write(stdout);
    return status === 0;
  } finally {
    stopConverting();
    await wine.stop();
  }
}

if (!fs.existsSync(path.join(prebuiltFolder("win32-x64"), "gameplayer.node"))) {
  say('there is no addon for Windows. Build it with "npm run release -- win32-x64"');
  process.exit(1);
}
await prepare([...PLAY_STEPS, "system-test", "types"]);
const tests = process.argv.slice(2);
const results = [await runJestUnderWine(tests.length > 0 ? tests : FILES)];
if (tests.length === 0) results.push((await run([process.execPath, ...JEST, "--testMatch=**/windows.check.js"])) === 0);
process.exitCode = results.every(Boolean) ? 0 : 1;
