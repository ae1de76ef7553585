import path from "node:path";
import { loadBundler } from "../host/context/script-source.js";
import type { Warn } from "./files.js";
import { PackedGame } from "./game.js";
import { LAUNCHER, writeLauncher } from "./launcher.js";
import { GameLayout } from "./layout.js";
import { writeLicences } from "./licences.js";
import { checkOutput, replaceFolder } from "./output.js";
import { findPackage } from "./packages.js";
import { checkPlatform, copyRuntime } from "./runtime.js";

export interface PackOptions {
  entry: string;
  output: string;
  /** Files and folders to add to the default assets. */
  include: string[];
  title?: string;
  warn: Warn;
}

/** The folders of the npm packages whose code is inside the bundle or the addon. */
function builtInPackages(inputs: string[]): string[] {
  const bundled = inputs.map((file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+(?=\/)/.exec(file)?.[0]);
  return [path.dirname(__dirname), findPackage("node-addon-api", __filename), ...bundled].filter(
    (one) => one !== undefined,
  );
}

/** Makes a folder that plays a game with nothing installed, and returns the path of its launcher. */
export async function packGame({ entry, output, include, title, warn }: PackOptions): Promise<string> {
  checkPlatform();
  const layout = new GameLayout(entry);
  const script = await loadBundler().shipScript(layout.entry, (file) => layout.pathFromBundle(file));
  for (const warning of script.warnings) warn(warning);
  const folder = checkOutput(output, [...script.inputs, ...include]);
  const game = new PackedGame(script, layout, include, warn);
  replaceFolder(folder, (pack) => {
    const bundle = game.write(path.join(pack, "game"));
    const { packages, libraries } = copyRuntime(path.join(pack, "runtime"), warn);
    writeLauncher(pack, bundle, title ?? game.name);
    writeLicences(path.join(pack, "licences"), [...builtInPackages(script.inputs), ...packages], libraries, warn);
  });
  return path.join(output, LAUNCHER);
}
