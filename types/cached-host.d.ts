// As cached.d.ts, for `gameplayer/host`.
export * from "../../.gameplayer/types/node/host/index.js";
