import type { HostLink } from "../../../common/link.js";
import type { LiveInput } from "../input/live-input.js";
import { realTime } from "../process/node-realm.js";
import type { Stage } from "../stage/stage.js";

type GamePart = Pick<
  HostLink,
  "roots" | "now" | "gameTime" | "updateProgress" | "print" | "warn" | "quit" | "fail" | "loadWebGL"
>;

/** Gathers what the stage, the user's input and one game lend to the API. */
export function createLink(stage: Stage, input: LiveInput, game: GamePart): HostLink {
  const { headless, fixedStep, replay, msaa } = stage.settings;
  const isRepeatable = headless || fixedStep !== undefined || replay !== undefined;
  return {
    ...game,
    addon: stage.addon,
    display: input.lendDisplay(),
    devices: input,
    args: stage.settings.args,
    audio: stage.settings.audio,
    stats: stage.settings.stats,
    isRepeatable,
    choosesQuality: !isRepeatable && msaa === undefined,
    shortestFrame: () => 1000 / stage.frameRateLimit(true),
    goodShaders: stage.hooks.goodShaders,
    realTime,
    fileNeeded: (path) => stage.hooks.onFileNeeded?.(path),
    fileSaved: (path) => stage.hooks.onFileSaved?.(path),
    unhandledDrop: (paths) => stage.hooks.onUnhandledDrop?.(paths),
    get title() {
      return stage.title;
    },
    set title(title) {
      stage.title = title;
    },
  };
}
