// Turns what a script hands to texImage* and texSubImage* into what GL takes. It calls no GL, and keeps no state.
export { texelsFromImage, type ImageRequest } from "./from-image.js";
export { texelsFromView, type ViewRequest } from "./from-view.js";
export type { Refusal, Texels, Unpack } from "./types.js";
