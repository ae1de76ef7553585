import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { startPlayer } from "../support/player.js";
import { tourModule } from "./snippets.js";

export const ASSETS = fileURLToPath(new URL("../../assets", import.meta.url));
export const SKY_FACES = ["px", "nx", "py", "ny", "pz", "nz"].map((face) => `textures/sky-${face}.jpg`);

/** The files that the tour asks for, and which of ours stands in for each. */
const STAND_INS = {
  ...Object.fromEntries(SKY_FACES.map((face, i) => [`textures/sky_cube_face${i}.jpg`, face])),
  "textures/uv-test-bw.png": "textures/uv-grey.png",
  "textures/uv-test-col.png": "textures/uv-colour.png",
  "models/RZYAS.glb": "models/fox.glb",
  "models/Parrot.glb": "models/bird.glb",
};

/**
 * Lays out a game with the labelled snippets and their assets, for all tests of the enclosing `describe`. It is
 * bundled once. Returns a function that starts it with a player's options.
 */
export function useTourGame(labels) {
  let root;
  beforeAll(() => {
    root = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-tour-"));
    process.env.GAMEPLAYER_CACHE_DIR = path.join(root, "cache");
    for (const [asked, ours] of Object.entries(STAND_INS)) {
      fs.cpSync(path.join(ASSETS, ours), path.join(root, "assets", asked));
    }
    fs.writeFileSync(path.join(root, "game.js"), tourModule(labels));
  });
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

  return async (options) => {
    const player = await startPlayer({ width: 160, height: 120, ...options });
    await player.load(path.join(root, "game.js"));
    const { tour } = player.globals;
    /** Runs some snippets, and returns the next frame. */
    async function show(...shown) {
      for (const label of shown) tour.snippets[String(label)]();
      await player.step();
      return player.readPixels();
    }
    return { player, tour, show };
  };
}
