import { instance, wrongType } from "../core/checks.js";
import { LAYER, UIArea } from "./area.js";
import { noteChange } from "./changes.js";
import type { UIElement } from "./element.js";
import { type Layer, layers, reachableFocus } from "./layer.js";

const areaOf = new WeakMap<Layer, UIArea>();

class Manager {
  /** A copy of the list of areas, the topmost last. */
  get areas(): UIArea[] {
    return [...layers].flatMap((layer) => areaOf.get(layer) ?? []);
  }

  /** The element that has the focus, or null. */
  get focused(): UIElement | null {
    return reachableFocus() ?? null;
  }

  /** Shows an area, on top of the others. */
  add(area: UIArea): void {
    this.remove(instance("UIManager.add", "area", area, UIArea, "a UIArea"));
    areaOf.set(area[LAYER], area);
    layers.add(area[LAYER]);
  }

  /** Takes an area off the screen, if it is on it. It keeps its elements. */
  remove(area: UIArea): void {
    if (!(area instanceof UIArea)) throw wrongType("UIManager.remove", "area", "a UIArea", area);
    layers.delete(area[LAYER]);
    noteChange();
  }

  /** Takes all areas off the screen. */
  clear(): void {
    for (const area of this.areas) this.remove(area);
  }
}

/** The areas of the GUI, which are drawn over the scene after `render`. */
export const UIManager = new Manager();
