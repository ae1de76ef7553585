import { ViewDispatcher } from "./view-dispatcher.js";
import type { HostMouseEvent, HostTouchEvent } from "./view-events.js";

// A method's parameter is compared both ways, so a viewer whose events have further fields fits too.
type Handler<Event> = { handle(event: Event): void }["handle"];
type MouseHandlers = Record<
  "onMouseDown" | "onMouseUp" | "onMouseMove" | "onMouseWheel",
  Handler<HostMouseEvent> | null
>;
type TouchHandlers = Record<"onTouchDown" | "onTouchUp" | "onTouchMove", Handler<HostTouchEvent> | null>;

/** What a `UIViewDispatcher` needs of a `UI3DViewer`. */
export interface DispatchedViewer extends Partial<MouseHandlers>, Partial<TouchHandlers> {
  readonly size: { readonly x: number; readonly y: number };
}

/**
 * A `UI3DViewer` as a source of DOM-style events, for three's controls. Key events are the window's.
 * With its first listener it sets the viewer's mouse and touch callbacks. Those that were set before still run.
 */
export class UIViewDispatcher extends ViewDispatcher {
  constructor(private readonly viewer: DispatchedViewer) {
    super();
    if (typeof viewer?.size?.x !== "number") throw new TypeError("UIViewDispatcher: viewer must be a UI3DViewer");
  }

  get clientWidth(): number {
    return this.viewer.size.x;
  }

  get clientHeight(): number {
    return this.viewer.size.y;
  }

  protected connect(): void {
    const { viewer } = this;
    const chain =
      <Event>(earlier: Handler<Event> | null | undefined, handle: Handler<Event>) =>
      (event: Event) => {
        handle.call(this, event);
        earlier?.call(viewer, event);
      };
    viewer.onMouseDown = chain(viewer.onMouseDown, this.handleMouseDown);
    viewer.onMouseUp = chain(viewer.onMouseUp, this.handleMouseUp);
    viewer.onMouseMove = chain(viewer.onMouseMove, this.handleMouseMove);
    viewer.onMouseWheel = chain(viewer.onMouseWheel, this.handleMouseWheel);
    viewer.onTouchDown = chain(viewer.onTouchDown, this.handleTouchDown);
    viewer.onTouchUp = chain(viewer.onTouchUp, this.handleTouchUp);
    viewer.onTouchMove = chain(viewer.onTouchMove, this.handleTouchMove);
  }

  /** Nothing to do: the GUI keeps a drag with the viewer that got the press. */
  protected capture(): void {}
}
