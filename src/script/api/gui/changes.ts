import { onFontsChanged } from "../skia/fonts.js";

/** Counts changes to the GUI. An area that has seen this count has nothing to look at. */
export let revision = 0;
/** Counts the changes that may alter the look of any element. */
export let epoch = 0;

export function noteChange(): void {
  revision++;
}

/** Has every element measured and painted again, as after a font was loaded. */
export function invalidateAll(): void {
  epoch++;
  revision++;
}

onFontsChanged(invalidateAll);
