import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import type { NativeRef } from "../core/native-ref.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { CLAMPED } from "../materials/texture-map.js";
import type { Show } from "./node-dresser.js";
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

/** Whatever its material says, a billboard is unlit and blends. `picture` takes the place of the material's map. */
export function showBillboard(sheet: [number, number], size: [number, number], picture?: NativeRef): Show {
  return (node, look) => {
    const unlit = look.values.unlit ? look.retain() : look.with({ unlit: true });
    const shown = picture ? unlit.withMap("baseColor", { image: picture, sampler: CLAMPED, uvSet: 0 }) : unlit.retain();
    world.setSprite(node, shown.handle(true), ...sheet, ...size);
    shown.release();
    unlit.release();
  };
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
