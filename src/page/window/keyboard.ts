import type { KeyInput } from "../../common/addon/events.js";
import { fire } from "../core/event-target.js";
import { global } from "../core/host.js";
import { KeyboardEvent } from "../core/ui-events.js";
import { tree } from "../dom/node.js";
import { attention, lockPointer } from "../html/attention.js";
import type { Document } from "../html/document.js";

/** The old `keyCode` of each key that is no letter, digit or function key. */
const KEY_CODES = new Map(
  `Backspace:8 Tab:9 Enter:13 NumpadEnter:13 Shift:16 Control:17 Alt:18 Pause:19 CapsLock:20 Escape:27 Space:32 PageUp:33
  PageDown:34 End:35 Home:36 ArrowLeft:37 ArrowUp:38 ArrowRight:39 ArrowDown:40 PrintScreen:44 Insert:45 Delete:46 Meta:91
  ContextMenu:93 NumpadMultiply:106 NumpadAdd:107 NumpadSubtract:109 NumpadDecimal:110 NumpadDivide:111 NumLock:144
  ScrollLock:145 Semicolon:186 Equal:187 Comma:188 Minus:189 Period:190 Slash:191 Backquote:192 BracketLeft:219
  Backslash:220 BracketRight:221 Quote:222 IntlBackslash:226`
    .split(/\s+/)
    .map((entry) => [entry.split(":")[0], Number(entry.split(":")[1])]),
);
const SIDED = /^(Shift|Control|Alt|Meta)(Left|Right)$/;

function keyCodeOf({ code, key }: KeyInput): number {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase().charCodeAt(0);
  if (/^(Key|Digit).$/.test(code)) return code.charCodeAt(code.length - 1);
  const [, kind, number] = /^(F|Numpad)(\d+)$/.exec(code) ?? [];
  return kind ? (kind === "F" ? 111 : 96) + Number(number) : (KEY_CODES.get(code.replace(SIDED, "$1")) ?? 0);
}

function send(type: string, input: KeyInput, keyCode: number, charCode = 0): boolean {
  const side = SIDED.exec(input.code)?.[2];
  const location = side ? (side === "Left" ? 1 : 2) : input.code.startsWith("Numpad") ? 3 : 0;
  const more = { location, keyCode, charCode, which: keyCode, view: global, bubbles: true, cancelable: true };
  return fire(
    (tree.document as Document).activeElement ?? tree.document,
    new KeyboardEvent(type, { ...input, ...more }),
  );
}

export function keyInput(input: KeyInput): void {
  if (input.type === "keyUp") {
    return void send("keyup", input, keyCodeOf(input));
  }
  // As in a browser, this way out cannot be taken from the user.
  if (input.code === "Escape" && attention.locked) return void lockPointer(undefined);
  const proceeds = send("keydown", input, keyCodeOf(input));
  const character = input.key === "Enter" ? 13 : [...input.key].length === 1 ? input.key.codePointAt(0) : undefined;
  if (proceeds && character && !input.ctrlKey && !input.metaKey) send("keypress", input, character, character);
}
