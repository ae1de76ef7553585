import type { Addon, DisplaySize, NativeDisplay } from "../../../common/addon/display.js";
import type { DisplayEvent, InputEvent } from "../../../common/addon/events.js";
import { loadAddon } from "../../../common/addon/load.js";
import { cacheFolder } from "../../../common/platform/folders.js";
import type { PlayerHooks } from "./hooks.js";
import { nodeRequire } from "../process/node-realm.js";
import type { Settings } from "./options.js";

const DEFAULT_SAMPLES = 4;
const ASSUMED_REFRESH_RATE = 60;
/** How often a second a minimised window looks whether it is back. */
const MINIMISED_RATE = 20;

function cacheFolderOrNone(): string {
  try {
    return cacheFolder();
  } catch {
    return "";
  }
}

/** The display and what is known about it, which outlive the scripts that play on it. */
export class Stage {
  readonly addon: Addon = loadAddon(nodeRequire);
  readonly display: NativeDisplay;
  /** False from a `blur` of the window to its next `focus`. */
  isFocused = true;
  #title: string;
  #fullscreen: boolean;
  #refreshRate = ASSUMED_REFRESH_RATE;
  #lastVisibleSize: Pick<DisplaySize, "width" | "height">;

  constructor(
    readonly settings: Settings,
    readonly hooks: PlayerHooks,
  ) {
    const { headless, width, height, pixelRatio, title, fullscreen, vsync, msaa = DEFAULT_SAMPLES } = settings;
    this.addon.setCacheFolder(cacheFolderOrNone());
    this.display = this.addon.openDisplay({ headless, width, height, pixelRatio, title, fullscreen, vsync, msaa });
    this.#title = title;
    this.#fullscreen = fullscreen;
    this.#lastVisibleSize = { width, height };
  }

  get title(): string {
    return this.#title;
  }

  set title(title: string) {
    this.display.setTitle(title);
    this.#title = title;
  }

  get fullscreen(): boolean {
    return this.#fullscreen;
  }

  set fullscreen(fullscreen: boolean) {
    this.display.setFullscreen(fullscreen);
    this.#fullscreen = fullscreen;
  }

  /** The size to draw at, or undefined while the window is minimised. */
  visibleSize(): DisplaySize | undefined {
    const size = this.display.size();
    if (size.width === 0 || size.height === 0) return undefined;
    this.#lastVisibleSize = size;
    return size;
  }

  /** Never 0×0, which would give a script's camera an aspect of NaN. */
  sizeForInit(): Pick<DisplaySize, "width" | "height"> {
    return this.visibleSize() ?? this.#lastVisibleSize;
  }

  /** The most frames a second that are worth drawing. Vsync alone is no limit: a hidden window may ignore it. */
  frameRateLimit(drewLastFrame: boolean): number {
    const { fps = Infinity, headless, vsync } = this.settings;
    if (!drewLastFrame) return Math.min(fps, MINIMISED_RATE);
    // The rate is told in whole hertz. One more leaves the pace to vsync wherever that works.
    return headless || !vsync ? fps : Math.min(fps, this.#refreshRate + 1);
  }

  /** What the user has done since the last call. */
  poll(): (InputEvent | { type: "close" })[] {
    return this.display.pollEvents().filter((event: DisplayEvent) => {
      if (event.type === "refreshRate") this.#refreshRate = event.hertz;
      if (event.type === "focus" || event.type === "blur") this.isFocused = event.type === "focus";
      return event.type !== "refreshRate";
    });
  }
}
