import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { alive } from "../core/engine-object.js";
import type { ColorLike } from "../core/vectors.js";
import type { TextureSource } from "../images/texture-source.js";
import { type Look, PLAIN_LOOK } from "../materials/look.js";
import type { Blending } from "../materials/material.js";
import { CHECKS, checkSource } from "../materials/properties.js";
import { LOOK, NAMES, SET_MAP, SET_VALUES, TintedObject } from "../models/tinted-object.js";

/** What `ParticleEmitter` and `Points` both take. */
export interface CloudOptions {
  color?: ColorLike;
  opacity?: number;
  texture?: TextureSource | null;
  blending?: Blending;
}

export const CLOUD_OPTIONS = ["color", "opacity", "texture", "blending"] as const;

const CLOUD_LOOK = PLAIN_LOOK.with({ unlit: true });

/** Whatever its material says, a cloud is unlit and is sorted among blended things. */
export function showCloud(node: Handle, look: Look, depthWrite: boolean, geometry?: Handle): void {
  const unlit = look.with({ unlit: true, depthWrite: look.values.depthWrite ?? depthWrite });
  world.dressCloud(node, unlit.handle(true), geometry);
  unlit.release();
}

/** Many squares that face the camera, in one draw. They are unlit, cast no shadow, and rays pass through them. */
export abstract class Cloud extends TintedObject {
  #texture: TextureSource | null = null;

  constructor() {
    super(CLOUD_LOOK);
    this.castShadow = false;
  }

  /** The picture that was last set for each square, or null. The source may be disposed afterwards. */
  get texture(): TextureSource | null {
    return alive(this).#texture;
  }
  set texture(source: TextureSource | null) {
    alive(this)[SET_MAP](checkSource(this.#where("texture"), "the value", source));
    this.#texture = source;
  }

  /** As a material's. Default "alpha". */
  get blending(): Blending {
    return this[LOOK].values.blending;
  }
  set blending(value: Blending) {
    this[SET_VALUES]({ blending: CHECKS.blending(this.#where("blending"), "the value", value) });
  }

  #where(member: string): string {
    return this[NAMES].color.replace("color", member);
  }
}

/** Ends a constructor: sets each option that is given, and frees the object if one is refused. */
export function applyOptions(cloud: Cloud, options: object): void {
  try {
    for (const [key, value] of Object.entries(options)) if (value !== undefined) Reflect.set(cloud, key, value);
  } catch (error) {
    cloud.dispose();
    throw error;
  }
}
