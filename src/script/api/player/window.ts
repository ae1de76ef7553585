// The window's size, pointer and icon.
import type { CursorName } from "../../../common/addon/display.js";
import * as check from "../core/checks.js";
import { host, onClose } from "../core/engine.js";
import { type Image, imageOf } from "../images/image.js";
import type { OffscreenCanvas } from "../images/offscreen-canvas.js";

export type { CursorName };

/** A picture for the pointer, of up to 256 pixels each way. */
export interface CursorPicture {
  image: Image | OffscreenCanvas;
  /** The column that points. Default 0. */
  x?: number;
  /** The row that points, from the top. Default 0. */
  y?: number;
}

export type GameCursor = CursorName | Image | OffscreenCanvas | CursorPicture;

const CURSOR_NAMES: readonly CursorName[] = [
  "default",
  "none",
  "pointer",
  "text",
  "crosshair",
  "ew-resize",
  "ns-resize",
  "nwse-resize",
  "nesw-resize",
  "move",
  "not-allowed",
];
const MAX_WINDOW_PIXELS = 8192;
const MAX_CURSOR_SIDE = 256;
const MAX_ICON_SIDE = 1024;
const PICTURE = "an Image or an OffscreenCanvas";

export let cursor: GameCursor = "default";
export let icon: Image | OffscreenCanvas | null = null;

// The window outlives the script.
function resetCursor(): void {
  host.display.setCursor("default");
}

function resetIcon(): void {
  host.display.setIcon(new Uint8Array(), 0, 0);
}

function smallImage(where: string, name: string, source: unknown, maxSide: number): Image {
  const image = imageOf(where, name, source, PICTURE);
  check.between(where, "the longer side in pixels", Math.max(image.width, image.height), 1, maxSide);
  return image;
}

export function setSize(width: number, height: number): void {
  const max = Math.floor(MAX_WINDOW_PIXELS / Math.max(1, host.display.size().pixelRatio));
  const side = (name: string, value: number) => Math.round(check.between("gamePlayer.setSize", name, value, 1, max));
  host.devices.setSize(side("width", width), side("height", height));
}

function showCursorPicture(where: string, { image: source, x = 0, y = 0 }: CursorPicture): void {
  const { data, width, height } = smallImage(where, "image", source, MAX_CURSOR_SIDE);
  const [column, row] = [check.between(where, "x", x, 0, width - 1), check.between(where, "y", y, 0, height - 1)];
  host.display.setCursorPicture(data, width, height, Math.round(column), Math.round(row));
}

export function setCursor(value: GameCursor): void {
  const where = "gamePlayer.cursor";
  if (typeof value !== "object" || value === null) {
    // Games set it in each frame, from what the mouse is over.
    if (value !== cursor) host.display.setCursor(check.oneOf(where, "the value", value, CURSOR_NAMES));
  } else {
    showCursorPicture(where, "image" in value ? check.options(where, value, ["image", "x", "y"]) : { image: value });
  }
  cursor = value;
  onClose(resetCursor);
}

export function setIcon(value: Image | OffscreenCanvas | null): void {
  if (value === null) {
    resetIcon();
  } else {
    const { data, width, height } = smallImage("gamePlayer.icon", "the value", value, MAX_ICON_SIDE);
    host.display.setIcon(data, width, height);
    onClose(resetIcon);
  }
  icon = value;
}
