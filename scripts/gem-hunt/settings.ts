import { MathUtils } from "gameplayer";
import { buses } from "./audio.js";

/** What each quality sets. `shadow` is the side of the sun's map, or 0. "Auto" leaves the renderer as it comes. */
const LOOKS = {
  Auto: { msaa: null, scale: null, shadow: 1024 },
  Low: { msaa: 0, scale: 0.5, shadow: 0 },
  Medium: { msaa: 0, scale: 0.75, shadow: 1024 },
  High: { msaa: 4, scale: 1, shadow: 2048 },
};

export type Quality = keyof typeof LOOKS;
export const QUALITIES = Object.keys(LOOKS) as Quality[];

export interface Choices {
  /** From 0 to 1. */
  music: number;
  effects: number;
  fullscreen: boolean;
  quality: Quality;
}

/** A save may lack any setting, or hold one that this version does not know. */
function loadChoices(): Choices {
  const saved = gamePlayer.storage.get<Record<string, unknown> | null>("settings", null) ?? {};
  const volume = (value: unknown) => (typeof value === "number" ? MathUtils.clamp(value, 0, 1) : 1);
  return {
    music: volume(saved.music),
    effects: volume(saved.effects),
    fullscreen: saved.fullscreen === true,
    quality: QUALITIES.find((quality) => quality === saved.quality) ?? "Auto",
  };
}

/** The player's choices: it applies them, and remembers them. */
export class Settings {
  readonly #choices = loadChoices();
  readonly #renderer: GLRenderer;
  readonly #sun: DirectionalLight;
  readonly #defaultScale: GLRenderer["resolutionScale"];

  constructor(renderer: GLRenderer, sun: DirectionalLight) {
    this.#renderer = renderer;
    this.#sun = sun;
    this.#defaultScale = renderer.resolutionScale;
    // The command line may have asked for fullscreen too.
    if (this.#choices.fullscreen) gamePlayer.fullscreen = true;
    this.#apply();
  }

  get choices(): Choices {
    return { ...this.#choices, fullscreen: gamePlayer.fullscreen };
  }

  change(changes: Partial<Choices>): void {
    Object.assign(this.#choices, changes);
    gamePlayer.storage.set("settings", { version: 1, ...this.#choices });
    if (changes.fullscreen !== undefined) gamePlayer.fullscreen = changes.fullscreen;
    this.#apply();
  }

  #apply(): void {
    const { music, effects, quality } = this.#choices;
    // Squared, so that a slider's steps sound about even.
    buses.music.volume = music ** 2;
    buses.effects.volume = effects ** 2;

    const { msaa, scale, shadow } = LOOKS[quality];
    const resolutionScale = scale ?? this.#defaultScale;
    this.#renderer.msaa = msaa;
    if (resolutionScale !== this.#renderer.resolutionScale) this.#renderer.resolutionScale = resolutionScale;
    this.#sun.setShadow(shadow > 0, shadow);
  }
}
