import type { CharInput, KeyInput } from "../../../common/addon/events.js";
import type { UIElement } from "./element.js";
import { focused, setFocus } from "./focus.js";
import { isReachable, layers, reachableFocus } from "./layer.js";
import { activeMenu, giveFocus, type Menu, menuKey, stopsOf } from "./menu/navigation.js";
import { CHAR, KEY_DOWN, KEY_UP, TAKES_FOCUS, TAKES_TEXT } from "./protocol.js";

/** The codes of the keys whose press the GUI kept. Their repeats and releases are its too. */
const keptKeys = new Set<string>();
/** Whether the GUI kept the key that the next character comes from. */
let isCharKept = false;

function tabStops(): UIElement[] {
  return [...layers].flatMap((layer) => layer.surface.elements).filter((e) => e[TAKES_FOCUS] && isReachable(e));
}

/** Returns whether there was anywhere to go. */
function moveFocus(menu: Menu | undefined, isBackwards: boolean): boolean {
  const stops = menu ? stopsOf(menu) : tabStops();
  if (stops.length === 0) return false;
  if (isBackwards) stops.reverse();
  giveFocus(stops[(stops.indexOf((focused ?? menu?.current) as UIElement) + 1) % stops.length]);
  return true;
}

function keyDown(event: KeyInput): boolean {
  const menu = activeMenu();
  const element = reachableFocus();
  if (event.key === "Tab" && !event.ctrlKey && !event.altKey && !event.metaKey) return moveFocus(menu, event.shiftKey);
  if (menu) {
    // A key that was held as the menu came up is still the game's.
    const isGames = event.repeat && !keptKeys.has(event.code) && !element?.[TAKES_TEXT];
    return !isGames && menuKey(menu, event);
  }
  if (!element) return event.repeat && keptKeys.has(event.code);
  const isUsed = element[KEY_DOWN](event) === true;
  if (event.key === "Escape" && !isUsed) setFocus(undefined);
  return isUsed || event.key === "Escape" || element[TAKES_TEXT];
}

/** Returns whether the GUI keeps the event. */
export function keyboardInput(event: KeyInput | CharInput): boolean {
  const followsKeptKey = isCharKept;
  isCharKept = false;
  if (event.type === "char") {
    const element = reachableFocus();
    if (!element?.[TAKES_TEXT]) return followsKeptKey;
    element[CHAR](event.text);
    return true;
  }
  if (event.type === "keyUp") {
    if (!keptKeys.delete(event.code)) return Boolean(reachableFocus()?.[TAKES_TEXT]);
    reachableFocus()?.[KEY_UP](event.key);
    return true;
  }
  isCharKept = keyDown(event);
  if (isCharKept) keptKeys.add(event.code);
  return isCharKept;
}
