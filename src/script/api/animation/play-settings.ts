import * as check from "../core/checks.js";
import type { Rig } from "./rig.js";
import { type Placing, WHOLE_MODEL } from "./steps.js";

/** For one run of a clip. What is left out is as the clip's `AnimationAction` has been set, or else the default. */
export interface PlayOptions {
  /** Where in the clip to start, in seconds. Default 0. */
  time?: number;
  /** Default 1. 0 holds the pose, and less plays backwards. */
  speed?: number;
  /** Default true. Without it the clip stops on its last pose. */
  loop?: boolean;
  /** Cross-fades over this many seconds from what plays in its layer, which then stops. Without it, that plays on. */
  fade?: number;
  /** Called from `updateAnimation` when a clip that does not loop has reached its end. */
  onEnd?: () => void;
  /** Called if the clip is cut short. */
  onStop?: () => void;
  /** A higher layer lies over the lower ones. A whole number; default 0. */
  layer?: number;
  /** The name of a node: only it and those under it are moved. Default null, for all. */
  mask?: string | null;
  /** How far it covers what lies under it, from 0 to 1. Default 1. */
  weight?: number;
  /** Whether it adds its difference from its first pose to its layer. Default false. */
  additive?: boolean;
}

export interface PlaySettings extends Placing {
  readonly weight: number;
  readonly speed: number;
  readonly loop: boolean;
  readonly onEnd: (() => void) | null;
  readonly onStop: (() => void) | null;
}

export type SettingName = keyof PlaySettings;

/** @internal */
export const DEFAULT_SETTINGS: PlaySettings = {
  weight: 1,
  speed: 1,
  loop: true,
  layer: 0,
  mask: WHOLE_MODEL,
  additive: false,
  onEnd: null,
  onStop: null,
};

const HIGHEST_LAYER = 1000;

const callback = (where: string, name: string, value: unknown) =>
  value == null ? null : check.callable(where, name, value as () => void);

const READERS: { [K in SettingName]: (where: string, name: string, value: unknown, rig: Rig) => PlaySettings[K] } = {
  weight: (where, name, value) => check.amount(where, name, value, 1),
  speed: check.finite,
  loop: check.boolean,
  layer: (where, name, value) => check.integer(where, name, value, 0, HIGHEST_LAYER),
  mask: (where, name, value, rig) => (value === null ? WHOLE_MODEL : rig.requireNode(where, name, value)),
  additive: check.boolean,
  onEnd: callback,
  onStop: callback,
};

const SETTING_NAMES = Object.keys(READERS) as SettingName[];
const OPTION_NAMES = ["time", "fade", ...SETTING_NAMES];

/** @internal */
export function readSetting(key: SettingName, value: unknown, rig: Rig): Partial<PlaySettings> {
  return { [key]: READERS[key](`AnimationAction.${key}`, "the value", value, rig) };
}

/** @internal */
export interface PlayRequest {
  settings: Partial<PlaySettings>;
  time: number | undefined;
  fade: number | undefined;
}

/** @internal */
export function readPlayOptions(where: string, options: PlayOptions, rig: Rig): PlayRequest {
  const { time, fade } = check.lenientOptions(where, options, OPTION_NAMES);
  const settings: Partial<Record<SettingName, unknown>> = {};
  for (const key of SETTING_NAMES) {
    const value = options[key];
    if (value !== undefined) settings[key] = READERS[key](where, key, value, rig);
  }
  return {
    settings: settings as Partial<PlaySettings>,
    time: time == null ? undefined : check.finite(where, "time", time),
    fade: fade === undefined ? undefined : check.amount(where, "fade", fade),
  };
}
