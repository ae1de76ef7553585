import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { InputEvent } from "../../common/addon/events.js";
import { fire } from "../core/event-target.js";
import { List } from "../core/expose.js";
import { global } from "../core/host.js";
import { DragEvent, FocusEvent } from "../core/ui-events.js";
import { tree } from "../dom/node.js";
import { marked } from "../dom/selectors.js";
import { File } from "../files/blob.js";
import { attention, ifLive, lockPointer } from "../html/attention.js";
import type { Document } from "../html/document.js";
import { gamepadChanged, gamepadGone } from "./gamepads.js";
import { keyInput } from "./keyboard.js";
import { mouseInput, mouseLeft, touchInput } from "./pointer.js";

function drop(paths: string[]): void {
  const regular = paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  const files = List.from(regular, (path) => new File([readFileSync(path)], basename(path)));
  const items = files.map((file) => ({ kind: "file", type: file.type, getAsFile: () => file }));
  const init = { dataTransfer: { files, items, types: ["Files"], getData: () => "" }, bubbles: true, cancelable: true };
  const target = ifLive(marked.hover) ?? (tree.document as Document).body ?? tree.document;
  for (const type of ["dragenter", "dragover", "drop"]) fire(target, new DragEvent(type, init));
}

/** Turns what the window reports into the DOM's events. */
export function input(event: InputEvent): void {
  switch (event.type) {
    case "mouseDown":
    case "mouseUp":
    case "mouseMove":
    case "mouseWheel":
      return mouseInput(event);
    case "mouseLeave":
      return mouseLeft();
    case "touchDown":
    case "touchMove":
    case "touchUp":
      return touchInput(event);
    case "keyDown":
    case "keyUp":
      return keyInput(event);
    case "keyTaken":
      return keyInput({ ...event, type: "keyDown" });
    case "gamepad":
      return gamepadChanged(event);
    case "gamepadDisconnected":
      return gamepadGone(event.index);
    case "drop":
      return drop(event.paths);
    case "focus":
    case "blur":
      attention.hasFocus = event.type === "focus";
      if (!attention.hasFocus && attention.locked) void lockPointer(undefined);
      return void fire(global, new FocusEvent(event.type));
  }
}
