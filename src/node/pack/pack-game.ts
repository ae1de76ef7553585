import path from "node:path";
import type { Part } from "../../common/disk/parts.js";
import { splitPagePath } from "../../common/page/site.js";
import { withSlashes } from "../../common/platform/paths.js";
import { isWindows } from "../../common/platform/system.js";
import { loadBundler } from "../host/context/script-source.js";
import { copyAddon, findAddon } from "./addon.js";
import { PackageFetcher } from "./fetch-package.js";
import { checkNamesForWindows, readManifest, type Warn } from "./files.js";
import { PackedGame } from "./game.js";
import { findIcon } from "./icon.js";
import { launcherName, writeExecutable, writeShellLauncher } from "./launcher.js";
import { GameLayout } from "./layout.js";
import { writeLicences } from "./licences.js";
import { findRuntime } from "./node-runtime.js";
import { checkOutput, markAsPack, replaceOutput } from "./output.js";
import { copyPackages, findPackage } from "./packages.js";
import { copyEngine } from "./runtime.js";
import { appendArchive, writeArchive } from "./single-file.js";
import type { Target } from "./target.js";
import { copyWebGL } from "./webgl.js";
import { unusedByPage, unusedParts } from "./used-parts.js";

export interface PackOptions {
  entry: string;
  output: string;
  target: Target;
  singleFile: boolean;
  /** Files and folders to add to the default assets. */
  include: string[];
  /** Parts to pack even if the game seems not to use them. */
  keep: Part[];
  title?: string;
  icon?: string;
  /** The target's executable of Node. */
  runtime?: string;
  warn: Warn;
  say: (text: string) => void;
}

/** Those that are inside dist/page.cjs. */
const PARSERS = ["htmlparser2", "entities", "css-what", "nth-check", "boolbase"];

/** The folders of the npm packages whose code is inside the bundle, dist/ or the addon. */
function builtInPackages(inputs: string[]): string[] {
  const bundled = inputs.map((file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+(?=\/)/.exec(withSlashes(file))?.[0]);
  const ours = ["node-addon-api", "three", ...PARSERS].map((name) => findPackage(name, __filename));
  return [path.dirname(__dirname), ...ours, ...bundled].flatMap((folder) => (folder ? path.resolve(folder) : []));
}

/** Makes a folder or a file that plays a game with nothing installed. `launcher` is what starts it. */
export async function packGame(options: PackOptions): Promise<{ launcher: string; leftOut: Part[] }> {
  const { target, singleFile, include, warn } = options;
  const forWindows = target.name === "windows";
  const output = singleFile && forWindows ? options.output.replace(/(?<!\.exe)$/i, ".exe") : options.output;
  const launcher = singleFile ? output : path.join(output, launcherName(target));
  const addon = findAddon(target);
  const layout = new GameLayout(options.entry);
  const isPage = splitPagePath(layout.entry) !== undefined;
  const script = await (isPage
    ? loadBundler().shipPage(layout.entry, layout.home, (file) => layout.placeOf(file), include)
    : loadBundler().shipScript(layout.entry, (file) => layout.pathFromBundle(file)));
  for (const warning of script.warnings) warn(warning);
  const place = checkOutput(output, singleFile, [...script.inputs, ...include]);
  const game = new PackedGame(script, layout, include, warn);
  const leftOut = (isPage ? unusedByPage : unusedParts)(script.code).filter((part) => !options.keep.includes(part));
  const fetcher = new PackageFetcher(layout.home, options.say);
  const node = findRuntime(target, options.runtime, singleFile || forWindows, fetcher);
  const manifest = readManifest(layout.home);
  const title = options.title ?? game.name;
  const branding = { title, manifest, fileName: path.basename(launcher), icon: options.icon ?? findIcon(layout.roots) };
  if (options.icon !== undefined && !forWindows) warn("an executable for Linux has no icon, so --icon does nothing");

  await replaceOutput(place, async (draft, work) => {
    const pack = singleFile ? path.join(work, "files") : draft;
    const runtime = path.join(pack, "runtime");
    const bundle = game.write(path.join(pack, "game"));
    if (forWindows) checkNamesForWindows(path.join(pack, "game"));
    copyEngine(runtime, leftOut, node.isOwn);
    const packages = copyPackages(path.join(runtime, "node_modules"), target, leftOut, fetcher);
    const native = copyAddon(addon, runtime, target, leftOut, warn);
    const angle = leftOut.includes("webgl") ? undefined : copyWebGL(addon, runtime, target, fetcher);
    writeLicences(
      path.join(pack, "licences"),
      { node, packages: [...builtInPackages(script.inputs), ...packages], ...native, angle },
      warn,
    );

    const settings = {
      name: game.name,
      version: manifest.version,
      title,
      script: withSlashes(path.relative(pack, bundle)),
    };
    if (singleFile) {
      const store = path.join(work, "archive");
      const archive = writeArchive(pack, store);
      await writeExecutable(draft, target, node, { ...settings, archive }, branding);
      return appendArchive(draft, store, archive);
    }
    markAsPack(pack);
    if (forWindows) await writeExecutable(path.join(pack, launcherName(target)), target, node, settings, branding);
    else writeShellLauncher(pack, node, settings);
  });
  if (isWindows() && !forWindows) {
    warn(
      `Windows cannot mark a file as executable. On Linux, run: chmod +x ${singleFile ? branding.fileName : "play runtime/node"}`,
    );
  }
  return { launcher, leftOut };
}
