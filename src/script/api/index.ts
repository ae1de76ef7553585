import { readAudio, updateAudio } from "./audio/mixer.js";
import { closeEngine, endFrame, openEngine, warnOnce, world } from "./core/engine.js";
import * as globals from "./globals.js";
import { guiFrame } from "./gui/index.js";
import type { HostLink, Runtime } from "../../common/link.js";
import { emit } from "./player/callbacks.js";
import { routeInput } from "./player/input.js";
import { beginFrameStats, endFrameStats } from "./player/stats.js";
import { releaseUnusedTextures } from "./rendering/held-textures.js";
import { lendSimplifier } from "./rendering/simplifier.js";

function frame(width: number, height: number, sizeChanged: boolean): void {
  beginFrameStats();
  emit("render", width, height, sizeChanged);
  guiFrame();
  updateAudio();
  releaseUnusedTextures();
  endFrame();
  // A script that draws nothing must not pile up changes.
  world.update();
  for (let warning = world.takeWarning(); warning; warning = world.takeWarning()) warnOnce(warning);
  endFrameStats();
}

export function start(link: HostLink): Runtime {
  openEngine(link);
  lendSimplifier();
  return {
    globals,
    init: (width, height) => emit("init", width, height),
    input: routeInput,
    update: (seconds) => void emit("update", seconds),
    frame,
    readAudio,
    dispose: () => void emit("dispose"),
    close: closeEngine,
  };
}
