import type { Vector2 } from "three/src/math/Vector2.js";
import type { MouseInput, TouchInput } from "../../../common/addon/events.js";
import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { alive, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { RenderDestination, TARGET } from "../rendering/destination.js";
import type { Anchor } from "./anchor.js";
import type { UIBlock } from "./block.js";
import { fire } from "./callback.js";
import type { Vector2Like } from "./pair.js";
import { PLACEMENT, TAKES_POINTER } from "./protocol.js";
import { clamp, MAX_SURFACE_SIDE } from "./rect.js";
import { SIZE, SizedElement } from "./sized-element.js";

export const BOX = Symbol("box");
export const RENDER = Symbol("render");

type MouseCallback = ((event: Omit<MouseInput, "type">) => void) | null;
type TouchCallback = ((event: Omit<TouchInput, "type">) => void) | null;

/** The element that stands for a viewer where things are placed and hit. */
export class ViewerBox extends SizedElement {
  constructor(readonly viewer: UI3DViewer) {
    super(100, 100);
  }

  override get [TAKES_POINTER](): boolean {
    return true;
  }
}
// Errors name what the script knows.
Object.defineProperty(ViewerBox, "name", { value: "UI3DViewer" });

/** A rectangle of the GUI that a scene is rendered to. Positions in its events are in units from its origin. */
export class UI3DViewer extends RenderDestination {
  /** @internal */
  readonly [BOX]: ViewerBox = new ViewerBox(this);

  /** Called with its size for each frame that shows it. Call `renderer.render(scene, camera, viewer)` here. */
  onRender: ((width: number, height: number, sizeChanged: boolean) => void) | null = null;
  /** As the player's `OnMouseDown`. */
  onMouseDown: MouseCallback = null;
  /** As the player's `OnMouseUp`. */
  onMouseUp: MouseCallback = null;
  /** As the player's `OnMouseMove`. */
  onMouseMove: MouseCallback = null;
  /** As the player's `OnMouseWheel`. */
  onMouseWheel: MouseCallback = null;
  /** As the player's `OnTouchDown`. */
  onTouchDown: TouchCallback = null;
  /** As the player's `OnTouchUp`. */
  onTouchUp: TouchCallback = null;
  /** As the player's `OnTouchMove`. */
  onTouchMove: TouchCallback = null;

  #target: { ref: NativeRef; width: number; height: number } | undefined;
  #renderedSize: Vector2Like | undefined;

  /** The block that places and clips it. Null, the default, stands for the area. */
  get block(): UIBlock | null {
    return this[BOX].block;
  }
  set block(block: UIBlock | null) {
    this[BOX].block = block;
  }

  /** False hides it. True by default. */
  get visible(): boolean {
    return this[BOX].visible;
  }
  set visible(visible: boolean) {
    this[BOX].visible = visible;
  }

  /** As an element's. "top-left" by default. */
  get anchor(): Anchor {
    return this[BOX].anchor;
  }
  set anchor(anchor: Anchor) {
    this[BOX].anchor = anchor;
  }

  /** In units right and down from the `anchor` of its block's client box, or of the area. (0, 0) by default. */
  get origin(): Vector2 {
    return this[BOX].origin;
  }
  set origin(origin: Vector2Like) {
    this[BOX].origin = origin;
  }

  /** Fills `out` with `origin`, and returns it. */
  getOrigin<T extends Vector2Like>(out: T): T {
    return this[BOX].getOrigin(out);
  }

  /** Sets `origin` from two numbers or a vector. */
  setOrigin(x: number | Vector2Like, y?: number): this {
    this[BOX].setOrigin(x, y);
    return this;
  }

  /** In units. (100, 100) by default. */
  get size(): Vector2 {
    return this[BOX].size;
  }
  set size(size: Vector2Like) {
    this[BOX].size = size;
  }

  /** Fills `out` with `size`, and returns it. */
  getSize<T extends Vector2Like>(out: T): T {
    return this[BOX].getSize(out);
  }

  /** Sets `size` from two numbers or a vector. */
  setSize(width: number | Vector2Like, height?: number): this {
    this[BOX].setSize(width, height);
    return this;
  }

  /** @internal */
  get [TARGET](): Handle {
    const place = alive(this)[BOX][PLACEMENT];
    const pixels = place.owner && place.resolve(place.owner).pixels;
    const { x, y } = this[BOX][SIZE];
    const sides = pixels && !pixels.isEmpty ? [pixels.width, pixels.height] : [x, y];
    const [width, height] = sides.map((side) => clamp(Math.round(side), 1, MAX_SURFACE_SIDE));
    const target = (this.#target ??= {
      ref: new NativeRef(world.createRenderTarget(width, height, true)),
      width,
      height,
    });
    if (target.width !== width || target.height !== height) world.resizeRenderTarget(target.ref.handle, width, height);
    return Object.assign(target, { width, height }).ref.handle;
  }

  /** @internal */
  [RENDER](): void {
    if (!this.onRender || this[IS_DISPOSED]) return;
    const { x, y } = this[BOX][SIZE];
    const sizeChanged = this.#renderedSize?.x !== x || this.#renderedSize.y !== y;
    this.#renderedSize = { x, y };
    world.clearRenderTarget(this[TARGET]);
    fire(this as UI3DViewer, "onRender", x, y, sizeChanged);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this[BOX].dispose();
    this.#target?.ref.release();
  }
}
