// Which key presses may edit the text field that has the keyboard.
import type { CharInput, InputMethodInput, KeyInput } from "../../../common/addon/events.js";
import type { UIElement } from "../gui/element.js";
import { reachableFocus } from "../gui/layer.js";
import { TAKES_TEXT } from "../gui/protocol.js";

type Key = KeyInput | InputMethodInput;

/** By `code`: the field that had the keyboard when the key last went down. */
const pressedIn = new Map<string, UIElement | undefined>();
/** The key that the next character may come from. */
let lastKey: Key | undefined;

export function focusedField(): UIElement | undefined {
  const element = reachableFocus();
  return element?.[TAKES_TEXT] ? element : undefined;
}

/** Takes each key event, before it has its effect. */
export function noteKey(event: Key): void {
  if (event.type === "keyUp") {
    if (event.code === lastKey?.code) lastKey = undefined;
    return;
  }
  lastKey = event;
  const isNewPress = event.type !== "keyReturned" && !event.repeat;
  if (isNewPress || !pressedIn.has(event.code)) pressedIn.set(event.code, focusedField());
}

/** The key that typed a character, if it went down before the field got the keyboard: the T that opened the chat. */
export function takeEarlierKey({ text }: CharInput): Key | undefined {
  const [key, field] = [lastKey, focusedField()];
  lastKey = undefined;
  const isCause = key?.key.toLowerCase() === text.toLowerCase();
  return isCause && field && pressedIn.get(key.code) !== field ? key : undefined;
}
