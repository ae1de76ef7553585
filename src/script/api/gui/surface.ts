import { host, world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { revision } from "./changes.js";
import { Damage } from "./damage.js";
import type { UIElement } from "./element.js";
import { coverOf, paint } from "./painter.js";
import type { Owner } from "./placement.js";
import { PLACEMENT } from "./protocol.js";
import { PixelBox } from "./rect.js";

/** How an element was when it was last painted. */
class Painted {
  readonly pixels = new PixelBox();
  readonly cover = new PixelBox();
  version = -1;
  isEnabled = true;
  x = 0;
  y = 0;

  constructor(readonly element: UIElement) {}
}

const cover = new PixelBox();

/** An area's elements in their order, and the pixels that they make, of which it repaints only what changed. */
export class Surface {
  readonly #painted = new Map<UIElement, Painted>();
  readonly #damage = new Damage();
  readonly #extent = new PixelBox();
  #ref: NativeRef | undefined;
  #revision = -1;
  #scale = 0;

  constructor(private readonly owner: Owner) {}

  get elements(): UIElement[] {
    return [...this.#painted.keys()];
  }

  add(element: UIElement): void {
    this.#painted.set(element, new Painted(element));
  }

  remove(element: UIElement): void {
    const painted = this.#painted.get(element);
    if (painted) this.#damage.add(painted.cover);
    this.#painted.delete(element);
    element[PLACEMENT].tile = undefined;
  }

  /** Brings the pixels up to date, and returns the milliseconds that it took: 0 if nothing had to be painted. */
  update(): number {
    const { scale, space } = this.owner;
    if (this.#revision === revision || space.clip.isEmpty) return 0;
    const start = host.realTime();
    this.#revision = revision;
    const shown = this.#findDamage();
    if (scale !== this.#scale || !space.clip.equals(this.#extent)) {
      this.#scale = scale;
      this.#damage.take();
      this.#damage.add(this.#extent.copy(space.clip));
    }
    const boxes = this.#damage.take();
    const { handle } = (this.#ref ??= new NativeRef(world.createUiSurface()));
    const { width, height } = this.#extent;
    for (const box of boxes) {
      world.updateUiSurface(handle, width, height, paint(shown, box, scale), box.left, box.top, box.width, box.height);
    }
    return boxes.length > 0 ? host.realTime() - start : 0;
  }

  draw(x: number, y: number): void {
    if (this.#ref && this.#painted.size > 0) world.drawUiSurface(this.#ref.handle, x, y);
  }

  release(): void {
    this.#ref?.release();
  }

  /** Compares each element with how it was painted, and returns those that show. */
  #findDamage(): UIElement[] {
    const { scale } = this.owner;
    const shown = [];
    for (const painted of this.#painted.values()) {
      const place = painted.element[PLACEMENT].resolve(this.owner);
      if (!coverOf(place, cover).isEmpty) shown.push(painted.element);
      else if (painted.cover.isEmpty) continue;
      if (cover.isEmpty) place.tile = undefined;
      const version = place.version + place.overlayVersion;
      const x = Math.round(place.x * scale);
      const y = Math.round(place.y * scale);
      const looksSame = painted.version === version && painted.isEnabled === place.isEnabled;
      const hasStayed = painted.x === x && painted.y === y && painted.pixels.equals(place.pixels);
      if (looksSame && hasStayed && painted.cover.equals(cover)) continue;
      this.#damage.add(painted.cover);
      this.#damage.add(painted.cover.copy(cover));
      painted.pixels.copy(place.pixels);
      Object.assign(painted, { x, y, version, isEnabled: place.isEnabled });
    }
    return shown;
  }
}
