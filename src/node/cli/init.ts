import fs from "node:fs";
import path from "node:path";
import { quoted } from "../../common/platform/shell.js";
import { standardOutput } from "../host/process/output.js";
import type { Command } from "./command.js";
import { dependencySpec, linkInstallation, PACKAGE } from "./installation.js";

const JEST_VERSION = "^30.0.0";
/** npx fetches jest if the game has had no `npm install` yet. The tests need no transform, which would take long. */
const TEST_SCRIPT = "npx --yes jest --transform={}";

const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;

/** npm's names are lower case and safe in a URL. */
function packageName(folder: string): string {
  const words = path
    .basename(folder)
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join("-") ?? "game";
  return name === "gameplayer" ? "game" : name;
}

/** The game's package.json. What one in the folder already says is kept. */
function manifest(folder: string): string {
  const file = path.join(folder, "package.json");
  let own: { scripts?: Record<string, string>; dependencies?: object; devDependencies?: Record<string, string> };
  try {
    own = fs.existsSync(file)
      ? { ...(JSON.parse(fs.readFileSync(file, "utf8")) as object) }
      : ({ type: "module" } as object);
  } catch (cause) {
    throw new Error(`cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
  const scripts = { start: "gameplayer run src/main.ts", build: "gameplayer build src/main.ts -o dist/game.js" };
  // What `npm init` writes only fails.
  const test = own.scripts?.test?.includes("no test specified") ? undefined : own.scripts?.test;
  const needed = own.devDependencies?.gameplayer ? {} : { gameplayer: dependencySpec(folder) };
  return json({
    name: packageName(folder),
    private: true,
    ...own,
    scripts: { ...scripts, ...own.scripts, test: test ?? TEST_SCRIPT },
    dependencies: { ...needed, ...own.dependencies },
    devDependencies: { ...(test ? {} : { jest: JEST_VERSION }), ...own.devDependencies },
  });
}

/** Each file of a new game, and the file of the package that it is copied from. */
const COPIES = {
  "src/main.ts": "templates/game/src/main.ts",
  "test/game.test.cjs": "templates/game/test/game.test.cjs",
  "tsconfig.json": "templates/game/tsconfig.json",
  "assets/fox.glb": "assets/models/fox.glb",
};

export const init: Command = {
  name: "init",
  operand: "<dir>",
  usage: "",
  summary: "Write a small game into a new or existing folder. It overwrites no file, and adds to a package.json.",
  flags: {},

  execute(line) {
    const folder = path.resolve(line.operand);
    const inFolder = (name: string) => path.join(folder, name);
    if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory()) {
      throw new Error(`cannot write a game into ${line.operand}: it is not a folder`);
    }
    const taken = Object.keys(COPIES).filter((name) => fs.existsSync(inFolder(name)));
    if (taken.length > 0) throw new Error(`cannot write a game into ${line.operand}: it has ${taken.join(", ")}`);

    const packageJson = manifest(folder);
    for (const [name, source] of Object.entries(COPIES)) {
      fs.mkdirSync(path.dirname(inFolder(name)), { recursive: true });
      // A copy would keep the mode of a read-only package.
      fs.writeFileSync(inFolder(name), fs.readFileSync(path.join(PACKAGE, source)));
    }
    fs.writeFileSync(inFolder("package.json"), packageJson);
    if (!fs.existsSync(inFolder(".gitignore"))) fs.writeFileSync(inFolder(".gitignore"), "node_modules/\ndist/\n");
    linkInstallation(folder);

    const enter = folder === process.cwd() ? "" : `  cd ${quoted(line.operand)}\n`;
    standardOutput.writeLine(
      `Wrote a game into ${folder}. Its code is src/main.ts. Play it with:\n\n${enter}  npm start`,
    );
    return Promise.resolve(0);
  },
};
