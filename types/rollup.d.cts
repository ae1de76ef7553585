import type { Plugin } from "rollup";

/** Makes rollup bundle a game as `gameplayer run` does: TypeScript, JSON, npm packages, the kit and three. */
declare function gameplayer(): Plugin;
export = gameplayer;
