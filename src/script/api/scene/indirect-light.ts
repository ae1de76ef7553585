import { Resource } from "../core/resource.js";

/** Light from all around, for `scene.indirectLight`. It is not an `Object3D`, and casts no shadows. */
export abstract class IndirectLight extends Resource {
  /** Always true. */
  get isIndirectLight(): true {
    return true;
  }
}
