// The types of a package that came without dist/. bin/install/locate.cjs links them here, where npm leaves them alone.
export * from "../../.gameplayer/types/index.js";
