import { PixelBox } from "./rect.js";

/** Each box costs a canvas and an upload, so more than these are joined. */
const MAX_BOXES = 8;
/** Skia's dithering repeats every 8 pixels. Boxes that start on that grid match the pixels around them. */
const GRID = 8;

const scratch = new PixelBox();
const areaOf = (box: PixelBox) => box.width * box.height;

/** The parts of a surface that must be painted again: a few boxes that do not overlap. */
export class Damage {
  #boxes: PixelBox[] = [];

  add(box: PixelBox): void {
    if (box.isEmpty) return;
    this.#join(new PixelBox().set(box.left - (box.left % GRID), box.top - (box.top % GRID), box.right, box.bottom));
  }

  #join(box: PixelBox): void {
    const boxes = this.#boxes;
    let partner = boxes.findIndex((other) => other.overlaps(box));
    if (partner < 0 && boxes.length === MAX_BOXES) {
      const growths = boxes.map((other) => areaOf(scratch.copy(other).unite(box)) - areaOf(other));
      partner = growths.indexOf(Math.min(...growths));
    }
    if (partner < 0) boxes.push(box);
    else this.#join(boxes.splice(partner, 1)[0].unite(box));
  }

  take(): PixelBox[] {
    return this.#boxes.splice(0);
  }
}
