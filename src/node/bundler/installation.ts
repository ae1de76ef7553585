import path from "node:path";
import { spelledAsOnDisk } from "../../common/platform/paths.js";

// This code runs from dist/.
export const DIST = spelledAsOnDisk(__dirname);
export const KIT = path.join(DIST, "kit.js");
/** The game scripts that come with GamePlayer. */
export const TOOLS = path.join(DIST, "../tools/");
export const GAME_TYPES = path.join(DIST, "types/index.d.ts");

/** The files that change when GamePlayer is rebuilt or upgraded in a way that could change a bundle. */
export const OWN_FILES = [path.join(DIST, "bundler.cjs"), KIT, path.join(DIST, "../package.json")];

/** The id of our three, made from the same source files that the kit uses, so that both hand out the same classes. */
export const OUR_THREE = "\0three";

/** Loads one of our packages with Node's own `require`. Under a test runner's, each test file would start another esbuild. */
export const requireTool = (name: string): unknown =>
  process.getBuiltinModule("node:module").createRequire(__filename)(name);
