import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { type Look, PLAIN_LOOK } from "../materials/look.js";
import { TintedObject, writeSurface } from "./tinted-object.js";

// How a billboard uses its row of `surfaces`, after the colour and opacity: Sprite::Row in native/scene/sprite.h.
export const ANGLE = 4;
export const FRAME = 5;
const CENTER = 6;

const BILLBOARD_LOOK = PLAIN_LOOK.with({ unlit: true, transparent: true, doubleSided: true });

export function writeCenter(billboard: Billboard, x: number, y: number): void {
  writeSurface(billboard, CENTER, x);
  writeSurface(billboard, CENTER + 1, y);
}

/** Whatever its material says, a billboard is unlit and blends. */
export function showBillboard(billboard: Billboard, look: Look, sheet: [number, number], size: [number, number]): void {
  const unlit = look.values.unlit ? look.retain() : look.with({ unlit: true });
  world.setSprite(billboard[HANDLE], unlit.handle(true), ...sheet, ...size);
  unlit.release();
}

/** A rectangle that faces the camera. It is unlit, casts no shadow, and rays pass through it. */
export abstract class Billboard extends TintedObject {
  constructor() {
    super(BILLBOARD_LOOK);
    world.makeSprite(this[HANDLE]);
    writeSurface(this, FRAME, 0);
    writeCenter(this, 0.5, 0.5);
    this.castShadow = false;
  }
}
