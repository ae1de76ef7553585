import { host } from "../../core/engine.js";
import type { KeyPress } from "../protocol.js";
import type { Editor } from "./editor.js";
import type { EditView } from "./edit-view.js";
import { wordBound } from "./segments.js";

function copy(editor: Editor): void {
  if (editor.selectedText) host.display.setClipboard(editor.selectedText);
}

function cut(editor: Editor): void {
  copy(editor);
  editor.replaceSelection("");
}

function paste(editor: Editor): void {
  const text = host.display.getClipboard();
  if (text) editor.replaceSelection(text);
}

const SHORTCUTS: Record<string, (editor: Editor, isShifted: boolean) => void> = {
  a: (editor) => editor.select(0, editor.text.length),
  c: copy,
  x: cut,
  v: paste,
  y: (editor) => editor.redo(),
  z: (editor, isShifted) => (isShifted ? editor.redo() : editor.undo()),
};

/** On a layout without Latin letters, a shortcut goes by the key's place. */
function letterOf({ key, code }: KeyPress): string {
  return (/^[ -~]$/.test(key) ? key : (/^Key(.)$/.exec(code)?.[1] ?? "")).toLowerCase();
}

function moveSideways(editor: Editor, view: EditView, isRight: boolean, isWord: boolean, isExtending: boolean): void {
  const isForward = isRight !== view.line.isRightToLeft;
  if (isWord) {
    const offset = wordBound(editor.text, editor.caret.offset, isForward);
    editor.moveTo({ offset, isTrailing: isForward }, isExtending);
  } else if (editor.selectedText && !isExtending) {
    const start = { offset: editor.selection.start, isTrailing: false };
    const end = { offset: editor.selection.end, isTrailing: true };
    editor.moveTo(view.carets.xOf(end) > view.carets.xOf(start) === isRight ? end : start);
  } else {
    editor.moveTo(view.carets.beside(editor.caret, isRight), isExtending);
  }
}

/** Does what a key means in a line of text, if anything. */
export function applyKey(editor: Editor, view: EditView, press: KeyPress): void {
  const { key, shiftKey } = press;
  // Ctrl with Alt is AltGr on some systems, and types a character.
  const isCommand = (press.ctrlKey || press.metaKey) && !press.altKey;
  switch (key) {
    case "ArrowLeft":
    case "ArrowRight":
      return moveSideways(editor, view, key === "ArrowRight", isCommand, shiftKey);
    case "Home":
      return editor.moveTo({ offset: 0, isTrailing: false }, shiftKey);
    case "End":
      return editor.moveTo({ offset: editor.text.length, isTrailing: true }, shiftKey);
    case "Backspace":
      return editor.erase(false, isCommand);
    case "Delete":
      return shiftKey && editor.selectedText ? cut(editor) : editor.erase(true, isCommand);
    case "Insert":
      if (shiftKey) paste(editor);
      else if (isCommand) copy(editor);
      return;
    default:
      if (isCommand) SHORTCUTS[letterOf(press)]?.(editor, shiftKey);
  }
}
