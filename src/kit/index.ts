export { Clock } from "./clock.js";
export * from "./math.js";
export { OrbitControls } from "./orbit-controls.js";
export { view } from "./view.js";
export { ViewDispatcher } from "./view-dispatcher.js";
export type { HostMouseEvent, ViewEvent, ViewEventMap, ViewMouseEvent, ViewWheelEvent } from "./view-events.js";
export { MOUSE, TOUCH } from "three/src/constants.js";
export { EventDispatcher } from "three/src/core/EventDispatcher.js";
