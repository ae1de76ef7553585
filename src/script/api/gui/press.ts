import type { MouseInput, TouchInput } from "../../../common/addon/events.js";
import { host } from "../core/engine.js";
import { IS_DISPOSED } from "../core/engine-object.js";
import { fire } from "./callback.js";
import type { UIElement } from "./element.js";
import { setFocus } from "./focus.js";
import { type Hit, hitAt, localPoint } from "./hit.js";
import { isReachable } from "./layer.js";
import { activeMenu, isMenuStop } from "./menu/navigation.js";
import type { Vector2Like } from "./pair.js";
import * as hook from "./protocol.js";
import { ScrollDrag } from "./scrolling.js";

export type PointerInput = MouseInput | TouchInput;

/** How many units a press may wander before it is a drag. */
const SLOP = 6;
const PLAIN = { shiftKey: false, ctrlKey: false, altKey: false, metaKey: false, clicks: 1 };

/** The left button or a finger, from when it goes down on an element until it comes up. */
export class Press {
  readonly #hit: Hit;
  readonly #start: Vector2Like;
  readonly #startTime = host.now();
  /** The elements that are told of it. */
  #targets: UIElement[] = [];
  /** Once there is one, the targets no longer act, though the script still hears of the pointer. */
  #drag: ScrollDrag | undefined;

  constructor(hit: Hit, event: PointerInput) {
    this.#hit = hit;
    this.#start = hit.layer.toUnits(event);
  }

  down(event: PointerInput): void {
    const { layer, element, chain } = this.#hit;
    this.#drag = ScrollDrag.atPress(element, this.#start);
    this.#targets = this.#drag ? [] : chain.filter(isReachable);
    if (!layer.backdrop) setFocus(this.#targets.find((target) => target[hook.TAKES_TEXT] || isMenuStop(target)));
    // Lets a menu note where its focus is now.
    activeMenu();
    this.#tell(event, hook.POINTER_DOWN, "onPointerDown");
  }

  move(event: PointerInput): void {
    const point = this.#hit.layer.toUnits(event);
    const hasLeft = Math.hypot(point.x - this.#start.x, point.y - this.#start.y) > SLOP;
    if (!this.#drag && hasLeft && !this.#targets.some((target) => target[hook.OWNS_DRAG])) {
      this.#drag = ScrollDrag.towards(this.#hit.element, this.#start, this.#startTime, point);
      if (this.#drag) this.cancel();
    }
    this.#drag?.move(point);
    this.#tell(event, hook.POINTER_MOVE, "onPointerMove");
  }

  up(event: PointerInput): void {
    this.#drag?.release(this.#hit.layer.toUnits(event));
    this.#tell(event, hook.POINTER_UP, "onPointerUp");
  }

  tick(now: number): void {
    for (const target of this.#targets) {
      if (this.#keeps(target) && !this.#drag && !target[hook.HAS_FOCUS]) target[hook.TICK](now);
    }
  }

  cancel(): void {
    for (const target of this.#targets) if (!target[IS_DISPOSED]) target[hook.POINTER_CANCEL]();
  }

  /** Any callback may have put a target out of reach, which ends the press for it. */
  #keeps(target: UIElement): boolean {
    if (isReachable(target)) return true;
    this.#targets = this.#targets.filter((other) => other !== target);
    if (!target[IS_DISPOSED]) target[hook.POINTER_CANCEL]();
    return false;
  }

  #tell(
    event: PointerInput,
    action: typeof hook.POINTER_DOWN | typeof hook.POINTER_MOVE | typeof hook.POINTER_UP,
    callback: "onPointerDown" | "onPointerMove" | "onPointerUp",
  ): void {
    const under = hitAt(event)?.chain ?? [];
    for (const target of this.#targets) {
      if (!this.#keeps(target)) continue;
      const { x, y } = localPoint(this.#hit.layer, target, event);
      fire(target, callback, x, y);
      if (!this.#drag && this.#keeps(target))
        target[action]({ ...PLAIN, ...event, x, y, isOver: under.includes(target) });
    }
  }
}
