import type { Caret } from "./carets.js";
import { graphemeAt, type Span, wordBound } from "./segments.js";
import { NEWLINE } from "./text-layout.js";
import { MAX_TEXT_LENGTH } from "./text-style.js";

const MAX_UNDO_STEPS = 200;

interface State {
  text: string;
  /** The end of the selection that stays when the caret moves. */
  anchor: number;
  caret: Caret;
}

interface Step {
  before: State;
  after: State;
}

/** Edits of one kind that follow each other are undone together. */
type EditKind = "typing" | "backspace" | "delete";

function oneLine(text: string): string {
  return text.replace(NEWLINE, " ").replace(/\p{Cc}/gu, (control) => (control === "\t" ? " " : ""));
}

function endingAt(text: string, offset: number): State {
  // An edit can join what is on each side of it into one grapheme.
  if (offset > 0) offset = graphemeAt(text, offset - 1)?.end ?? offset;
  return { text, anchor: offset, caret: { offset, isTrailing: true } };
}

/** A line of text with a selection and a history. It knows nothing of how the text is seen. */
export class Editor {
  #state = endingAt("", 0);
  #past: Step[] = [];
  #future: Step[] = [];
  #lastEdit: EditKind | undefined;

  get text(): string {
    return this.#state.text;
  }

  get caret(): Caret {
    return this.#state.caret;
  }

  get selection(): Span {
    const { anchor, caret } = this.#state;
    return { start: Math.min(anchor, caret.offset), end: Math.max(anchor, caret.offset) };
  }

  get selectedText(): string {
    return this.text.slice(this.selection.start, this.selection.end);
  }

  /** Starts afresh, with the caret at the end. The text that it already has changes nothing. */
  reset(value: string): void {
    const text = oneLine(value);
    if (text === this.text) return;
    this.#state = endingAt(text, text.length);
    this.#past = [];
    this.#future = [];
    this.#lastEdit = undefined;
  }

  moveTo(caret: Caret, isExtending = false): void {
    this.#state = { text: this.text, anchor: isExtending ? this.#state.anchor : caret.offset, caret };
    this.#lastEdit = undefined;
  }

  select(anchor: number, offset: number): void {
    this.moveTo({ offset: anchor, isTrailing: false });
    this.moveTo({ offset, isTrailing: offset > anchor }, true);
  }

  /** Each typed word is one step of undo. */
  type(text: string): void {
    if (this.text[this.caret.offset - 1] === " " && text !== " ") this.#lastEdit = undefined;
    if (oneLine(text)) this.#replace(this.selection, text, "typing");
  }

  replaceSelection(text: string): void {
    this.#replace(this.selection, text);
  }

  /** Removes the selection, or else the grapheme or word beside the caret. */
  erase(isForward: boolean, isWord: boolean): void {
    if (this.selectedText) return this.replaceSelection("");
    const { offset } = this.caret;
    const bound = wordBound(this.text, offset, isForward);
    const span = isWord
      ? { start: Math.min(offset, bound), end: Math.max(offset, bound) }
      : graphemeAt(this.text, isForward ? offset : offset - 1);
    if (span) this.#replace(span, "", isWord ? undefined : isForward ? "delete" : "backspace");
  }

  undo(): void {
    this.#travel(this.#past, this.#future, "before");
  }

  redo(): void {
    this.#travel(this.#future, this.#past, "after");
  }

  #travel(from: Step[], to: Step[], side: keyof Step): void {
    const step = from.pop();
    if (!step) return;
    to.push(step);
    this.#state = step[side];
    this.#lastEdit = undefined;
  }

  #replace({ start, end }: Span, value: string, kind?: EditKind): void {
    const inserted = oneLine(value);
    if (start === end && !inserted) return;
    if (this.text.length - (end - start) + inserted.length > MAX_TEXT_LENGTH) return;
    const continued = kind && kind === this.#lastEdit ? this.#past.pop() : undefined;
    const after = endingAt(this.text.slice(0, start) + inserted + this.text.slice(end), start + inserted.length);
    this.#past.push({ before: continued?.before ?? this.#state, after });
    if (this.#past.length > MAX_UNDO_STEPS) this.#past.shift();
    this.#future = [];
    this.#lastEdit = kind;
    this.#state = after;
  }
}
