// The areas on which a script has called `focusFirst`, and how keys move the focus in them.
import { host } from "../../core/engine.js";
import type { UIElement } from "../element.js";
import { focused, setFocus } from "../focus.js";
import { currentScreen, isReachable, type Layer, layers, reachableFocus } from "../layer.js";
import type { Owner } from "../placement.js";
import * as hook from "../protocol.js";
import { CAN_SCROLL, SCROLL_BY, UIScrollViewer } from "../scroll-viewer.js";
import { reveal, scrollersOf, UNITS_A_NOTCH } from "../scrolling.js";
import { nextIsland, nextTowards, wrapTowards } from "./neighbours.js";

export interface Menu {
  readonly layer: Layer;
  /** Tells the script of Escape. Returns whether it listens. */
  readonly cancel: () => boolean;
  /** Higher for one that was opened later. */
  readonly serial: number;
  /** What last had the focus in it. */
  current?: UIElement;
}

/** By their layers, so that an area which the script drops is freed. */
const menus = new WeakMap<Owner, Menu>();
let opened = 0;
let lastActive: Menu | undefined;

/** Whether it is usable, and shows or can be scrolled to. */
function isInReach(element: UIElement): boolean {
  if (!isReachable(element)) return false;
  const { pixels, outer } = (scrollersOf(element).at(-1) ?? element)[hook.PLACEMENT];
  return !pixels.isEmpty && pixels.overlaps(outer.clip);
}

const isStop = (element: UIElement) => element[hook.IS_MENU_STOP] && isInReach(element);

/** Where the focus can rest in a menu, in the order added. A scroll viewer counts if nothing in it does. */
export function stopsOf({ layer }: Menu): UIElement[] {
  const stops = layer.surface.elements.filter(isStop);
  const holders = new Set<UIElement>(stops.flatMap((stop) => scrollersOf(stop).filter((other) => other !== stop)));
  return stops.filter((stop) => !holders.has(stop));
}

export function giveFocus(element: UIElement | undefined): void {
  setFocus(element);
  if (!element) return;
  const { owner } = element[hook.PLACEMENT];
  const menu = owner && menus.get(owner);
  if (menu) menu.current = element;
  reveal(element);
}

export function openMenu(layer: Layer, cancel: () => boolean): void {
  host.devices.watchGamepads();
  menus.set(layer, { layer, cancel, serial: ++opened });
  layer.fit(currentScreen());
  activeMenu();
}

export function closeMenu(layer: Layer): void {
  menus.delete(layer);
  if (focused?.[hook.PLACEMENT].owner === layer) setFocus(undefined);
}

/** The stop that takes over from one that has gone: the next in order, unless its whole block went with it. */
function heirIn(menu: Menu): UIElement | undefined {
  const { current, layer } = menu;
  const stops = stopsOf(menu);
  const { elements } = layer.surface;
  const index = current ? elements.indexOf(current) : -1;
  if (index < 0) return stops[0];
  const siblings = new Set(stops.filter((stop) => stop[hook.PLACEMENT].block === current?.[hook.PLACEMENT].block));
  return elements.slice(index).find((element) => siblings.has(element)) ?? [...siblings].at(-1) ?? stops[0];
}

/** The latest menu that shows and has a stop. The focus is put in it, if it was lost. */
export function activeMenu(): Menu | undefined {
  const held = reachableFocus();
  let menu: Menu | undefined;
  for (const layer of layers) {
    const other = menus.get(layer);
    if (other && other.serial > (menu?.serial ?? 0) && layer.visible && layer.surface.elements.some(isStop))
      menu = other;
  }
  const isNew = menu !== lastActive;
  lastActive = menu;
  if (!menu) return undefined;
  if (held?.[hook.PLACEMENT].owner === menu.layer && (menu.current || !isNew)) menu.current = held;
  else if (isNew || !held) {
    const { current } = menu;
    if (!current || current[hook.PLACEMENT].owner !== menu.layer || !isStop(current)) giveFocus(heirIn(menu));
    // A text field that was left stays so, or it could never give the keyboard back.
    else if (isNew || !current[hook.TAKES_TEXT]) setFocus(current);
  }
  return menu;
}

/** Whether a press gives it the focus, as it does to the stops of the active menu. */
export function isMenuStop(element: UIElement): boolean {
  const isInMenu = lastActive !== undefined && lastActive.layer === element[hook.PLACEMENT].owner;
  return isInMenu && element[hook.IS_MENU_STOP] && !(element instanceof UIScrollViewer);
}

function move(menu: Menu, from: UIElement, way: hook.Direction, isRepeat: boolean): void {
  const { layer } = menu;
  const all = stopsOf(menu);
  const others = all.filter((stop) => stop !== from);
  // Each scroll viewer is gone through to its end before it is left.
  for (const scroller of scrollersOf(from)) {
    const inside = others.filter((stop) => scrollersOf(stop).includes(scroller));
    const next = nextTowards(layer, from, inside, way);
    if (next) return giveFocus(next);
    const hasMoved = scroller[SCROLL_BY](way.axis, way.sign * UNITS_A_NOTCH);
    if (hasMoved && (scroller === from || scroller[CAN_SCROLL](way.axis, way.sign))) return;
  }
  const outer = scrollersOf(from).at(-1);
  const outside = others.filter((stop) => !outer || !scrollersOf(stop).includes(outer));
  let next = nextTowards(layer, from, outside, way);
  if (!next && !isRepeat) {
    if (way.axis === "y") next = nextIsland(layer, from, all, way);
    next ??= wrapTowards(layer, from, others, way);
    if (way.axis === "y") next ??= all.at((all.indexOf(from) + way.sign) % all.length);
  }
  if (next ?? !focused) giveFocus(next ?? from);
}

/** Offers a key to the focused element, and then to its menu. Returns whether either used it. */
export function menuKey(menu: Menu, press: hook.KeyPress): boolean {
  const element = focused;
  const isField = element?.[hook.TAKES_TEXT] === true;
  const isInMenu = !element || element === menu.current;
  const isPlain = !press.ctrlKey && !press.altKey && !press.metaKey;
  const way = isPlain ? hook.DIRECTIONS.get(press.key) : undefined;
  const leavesField = isField && isInMenu && way?.axis === "y";
  if (!leavesField && element?.[hook.KEY_DOWN](press) === true) return true;
  if (way && menu.current) {
    move(menu, menu.current, way, press.repeat);
    return true;
  }
  if (press.key === "Enter" || press.key === " ") {
    if (!element && press.key === "Enter") giveFocus(menu.current);
    // Even on a slider, or A would make the hero jump behind the menu. Alt+Enter and the like stay the game's.
    return isPlain;
  }
  if (press.key !== "Escape") return isField;
  if (!isField && isInMenu) return press.repeat || menu.cancel();
  setFocus(undefined);
  return true;
}
