import type { CharInput, KeyInput } from "../../../common/addon/events.js";
import type { UIElement } from "./element.js";
import { focused, setFocus } from "./focus.js";
import { isReachable, layers } from "./layer.js";
import { CHAR, KEY_DOWN, TAKES_FOCUS, TAKES_TEXT } from "./protocol.js";
import { reveal } from "./scrolling.js";

/** The codes of the keys whose press the GUI kept. Their repeats and releases are its too. */
const keptKeys = new Set<string>();
/** Whether the GUI kept the key that the next character comes from. */
let isCharKept = false;

/** The focused element, which first loses the focus if the user can no longer reach it. */
export function reachableFocus(): UIElement | undefined {
  if (focused && !isReachable(focused)) setFocus(undefined);
  return focused;
}

/** Returns whether there was anywhere to go. */
function moveFocus(isBackwards: boolean): boolean {
  const stops = [...layers].flatMap((layer) => layer.surface.elements).filter((e) => e[TAKES_FOCUS] && isReachable(e));
  if (stops.length === 0) return false;
  if (isBackwards) stops.reverse();
  const next = stops[(stops.indexOf(focused as UIElement) + 1) % stops.length];
  setFocus(next);
  reveal(next);
  return true;
}

function keyDown(event: KeyInput): boolean {
  const element = reachableFocus();
  if (event.key === "Tab" && !event.ctrlKey && !event.altKey && !event.metaKey) return moveFocus(event.shiftKey);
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
  if (event.type === "keyUp") return keptKeys.delete(event.code) || Boolean(reachableFocus()?.[TAKES_TEXT]);
  isCharKept = keyDown(event);
  if (isCharKept) keptKeys.add(event.code);
  return isCharKept;
}
