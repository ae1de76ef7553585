import { UIBlock } from "./block.js";
import type { UIElement } from "./element.js";
import { type Layer, layers } from "./layer.js";
import type { Vector2Like } from "./pair.js";
import { PLACEMENT, TAKES_POINTER } from "./protocol.js";

export interface Hit {
  readonly layer: Layer;
  /** The topmost element. */
  readonly element: UIElement;
  /** It and its blocks, as far as the first that takes the pointer: a label, and then its button. */
  readonly chain: readonly UIElement[];
}

/** A plain block cannot be seen, so it is in nothing's way unless the script listens to it. */
function isSolid(element: UIElement): boolean {
  if (!(element instanceof UIBlock) || element[TAKES_POINTER]) return true;
  return Boolean(element.onPointerDown ?? element.onPointerUp ?? element.onPointerMove);
}

/** What lies at a point of the window. */
export function hitAt(point: Vector2Like): Hit | undefined {
  for (const layer of [...layers].reverse()) {
    const element = layer.elementAt(point, isSolid);
    if (!element) continue;
    const chain = [];
    for (let at: UIElement | null = element; at; at = at[TAKES_POINTER] ? null : at[PLACEMENT].block) chain.push(at);
    return { layer, element, chain };
  }
  return undefined;
}

/** A point of the window, in units from an element's origin. */
export function localPoint(layer: Layer, element: UIElement, point: Vector2Like): Vector2Like {
  const { x, y } = layer.toUnits(point);
  const place = element[PLACEMENT].resolve(layer);
  return { x: x - place.x, y: y - place.y };
}
