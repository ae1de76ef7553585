import path from "node:path";

// This code runs from dist/.
export const DIST = __dirname;
export const KIT = path.join(DIST, "kit.js");
/** The game scripts that come with GamePlayer. */
export const TOOLS = path.join(DIST, "../tools/");
export const GAME_TYPES = path.join(DIST, "types/index.d.ts");

/** The files that change when GamePlayer is rebuilt or upgraded in a way that could change a bundle. */
export const OWN_FILES = [path.join(DIST, "bundler.cjs"), KIT, path.join(DIST, "../package.json")];
