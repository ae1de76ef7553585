import { alive, classOf } from "../../core/engine-object.js";
import { UIBlock } from "../block.js";
import { BOX_CHECKS, type BoxStyle } from "../box-look.js";
import { giveFocus } from "../menu/navigation.js";
import { STYLE } from "../panel.js";
import * as hook from "../protocol.js";
import { SIZE } from "../sized-element.js";
import { color, restyled, type StyleChanges, type StyleChecks } from "../style.js";

export const IS_HOVERED = Symbol("isHovered");

/** The look of a slider, a checkbox, a dropdown or a progress bar. */
export interface WidgetStyle extends BoxStyle {
  /** In units. 5 by default. */
  cornerRadius: number;
  /** In units. 1 by default. */
  strokeWidth: number;
  /** The box or the track. #FFF4F6FA by default, and #FFD5DBE8 for a track. */
  colorBg: string;
  /** #FF7A849C by default. */
  colorStroke: string;
  /** The filled part of a track, a ticked box, and the row of a list that is pointed at. #FF2F7DE1 by default. */
  colorAccent: string;
}

export const WIDGET_CHECKS: StyleChecks<WidgetStyle> = { ...BOX_CHECKS, colorAccent: color };
export const BOX_LOOK: WidgetStyle = {
  cornerRadius: 5,
  strokeWidth: 1,
  colorBg: "#FFF4F6FA",
  colorStroke: "#FF7A849C",
  colorAccent: "#FF2F7DE1",
};
export const TRACK_LOOK: WidgetStyle = { ...BOX_LOOK, colorBg: "#FFD5DBE8" };

/** A block that shows a value. Its client box is the whole of it. */
export abstract class Widget<Style extends WidgetStyle> extends UIBlock {
  /** @internal */
  [STYLE]: Style;
  readonly #checks: StyleChecks<Style>;

  /** @internal */
  protected constructor(width: number, height: number, style: Style, checks: StyleChecks<Style>) {
    super();
    this[SIZE].move(width, height);
    this[STYLE] = style;
    this.#checks = checks;
  }

  /** Changes the parts of its look that `style` names. */
  setStyle(style: Partial<Style> | StyleChanges<Style>): void {
    const next = restyled(`${classOf(alive(this))}.setStyle`, this[STYLE], style, this.#checks);
    if (next !== this[STYLE]) this[hook.INVALIDATE]();
    this[STYLE] = next;
  }
}

/** A widget whose value the user changes. */
export abstract class Control<Style extends WidgetStyle> extends Widget<Style> {
  /** @internal */
  [IS_HOVERED] = false;

  /** Takes the focus, and scrolls into view. */
  focus(): void {
    giveFocus(alive(this));
  }

  /** @internal */
  override get [hook.TAKES_POINTER](): boolean {
    return true;
  }

  /** @internal */
  override get [hook.TAKES_FOCUS](): boolean {
    return true;
  }

  /** @internal */
  override [hook.HOVER](isOver: boolean): void {
    this[IS_HOVERED] = isOver;
    this[hook.INVALIDATE]();
  }
}
