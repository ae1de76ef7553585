import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { TintedObject, writeSurface } from "./tinted-object.js";

// How a billboard uses its row of `surfaces`, after the colour and opacity: Sprite::Row in native/scene/sprite.h.
export const ANGLE = 4;
export const FRAME = 5;
const CENTER = 6;
export const ADDITIVE = 8;

export function writeCenter(billboard: Billboard, x: number, y: number): void {
  writeSurface(billboard, CENTER, x);
  writeSurface(billboard, CENTER + 1, y);
}

/** A rectangle that faces the camera. It is unlit, casts no shadow, and rays pass through it. */
export abstract class Billboard extends TintedObject {
  constructor() {
    super();
    world.makeSprite(this[HANDLE]);
    writeSurface(this, FRAME, 0);
    writeCenter(this, 0.5, 0.5);
    this.castShadow = false;
  }
}
