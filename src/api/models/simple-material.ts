import type { MaterialData } from "../../addon/descriptors.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";

const LINEAR = 0x2601;
const LINEAR_MIPMAP_LINEAR = 0x2703;
const CLAMP_TO_EDGE = 0x812f;

const PLAIN: MaterialData = {
  alphaMode: "OPAQUE",
  alphaCutoff: 0.5,
  doubleSided: false,
  unlit: false,
  normalScale: 1,
  occlusionStrength: 1,
  textures: {},
};

let plain: NativeRef | undefined;

/** The material of a `SimpleModel`, which the caller releases. */
export function simpleMaterial(texture?: NativeRef): NativeRef {
  if (!texture) return (plain ??= new NativeRef(world.createMaterial(PLAIN))).retain();
  const sampler = { magFilter: LINEAR, minFilter: LINEAR_MIPMAP_LINEAR, wrapS: CLAMP_TO_EDGE, wrapT: CLAMP_TO_EDGE };
  const baseColor = { image: texture.handle, sampler, uvSet: 0 } as const;
  return new NativeRef(world.createMaterial({ ...PLAIN, textures: { baseColor } }));
}
