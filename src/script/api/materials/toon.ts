import type { LookValues } from "../../../common/addon/descriptors.js";
import { integer } from "../core/checks.js";
import { DEFAULT_LOOK } from "./look.js";
import { ALL_TOON_SHADING, CHECKS } from "./properties.js";

export type ToonValues = Pick<LookValues, "toonShading" | "outlineWidth" | "outlineColor">;

export const NO_TOON: ToonValues = { toonShading: 0, outlineWidth: 0, outlineColor: DEFAULT_LOOK.outlineColor };

/** Checks the arguments of a model's `setToonShading`. A mode of 0 gives `NO_TOON` itself. */
export function readToon(where: string, mode: unknown, wireWidth: unknown, wireColor: unknown): ToonValues {
  const mask = integer(where, "mode", mode, 0, 2 ** 31 - 1);
  const outlineWidth = CHECKS.outlineWidth(where, "wireWidth", wireWidth);
  const outlineColor = CHECKS.outlineColor(where, "wireColor", wireColor);
  return mask === 0 ? NO_TOON : { toonShading: mask & ALL_TOON_SHADING, outlineWidth, outlineColor };
}
