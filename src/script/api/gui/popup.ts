import { type Layer, layers, type Screen } from "./layer.js";

/** A layer that lies over every area, and follows an element in one of them. */
export interface Popup {
  readonly layer: Layer;
  /** Called once the areas are in place. */
  follow(screen: Screen): void;
}

export const popups = new Set<Popup>();

/** Keeps popups in place, and over the areas that were added after them. */
export function fitPopups(screen: Screen): void {
  for (const popup of popups) {
    layers.delete(popup.layer);
    layers.add(popup.layer);
    popup.follow(screen);
  }
}
