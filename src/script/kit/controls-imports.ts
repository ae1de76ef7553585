// What the build gives three's controls in place of "three", so that a game need not parse the whole library.
export * from "./math.js";
export { MOUSE, TOUCH } from "three/src/constants.js";
export { Controls } from "three/src/extras/Controls.js";
