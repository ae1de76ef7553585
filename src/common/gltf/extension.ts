import type {
  ModelData,
  NamedMaterial,
  NodeData,
  PrimitiveData,
  TextureSlot,
  TextureUse,
  TrackData,
} from "../addon/descriptors.js";
import type { ElementType } from "./elements.js";
import type { GltfFile } from "./file.js";
import type { Hierarchy } from "./hierarchy.js";
import type { JsonObject } from "./json.js";
import type { Transform } from "./transform.js";

export interface HookContext {
  file: GltfFile;
  /** The buffer view, primitive, node or other object that carries the extension. */
  owner: JsonObject;
}

/** A material's use of a texture, before the file's UV sets are mapped onto the engine's two. */
export interface PendingTextureUse {
  use: TextureUse;
  /** The n of TEXCOORD_n. */
  texCoord: number;
}

/** What a channel of an animation moves. */
export interface AnimationTarget {
  /** Indices into the model's nodes. */
  places: number[];
  path: TrackData["path"];
  /** Of its sampler's output. */
  type: ElementType;
  /** Whether integers can only mean fractions. */
  isNormalized?: boolean;
  /** Whether any value but 0 means 1. */
  isSwitch?: boolean;
}

export interface TargetContext extends HookContext {
  hierarchy: Hierarchy;
  /** A hook may add to them. */
  nodes: NodeData[];
  ofNode(place: number, path: TrackData["path"]): AnimationTarget;
}

/**
 * A glTF extension. A hook runs for each object of its kind that carries the extension, and `json` is what that
 * object holds under the extension's name. An extension with no hooks merely declares support.
 */
export interface Extension {
  name: string;
  /** For the extension's object at the top of the file. Runs last. */
  model?(json: JsonObject, context: HookContext & { model: ModelData }): void;
  /** Gives the view's bytes, in place of those in its buffer. */
  bufferView?(json: JsonObject, context: HookContext): Uint8Array;
  /** Runs before the geometry is read, and may hand decoded data to `file.accessors.supply`. */
  beforePrimitive?(json: JsonObject, context: HookContext): void;
  primitive?(json: JsonObject, context: HookContext & { primitive: PrimitiveData }): void;
  /** `drawAsCopies` moves the node's mesh to new children, one at each of the transforms. */
  node?(
    json: JsonObject,
    context: HookContext & { node: NodeData; inScene: boolean; drawAsCopies(transforms: Transform[]): void },
  ): void;
  /** For the target of a channel that names no node. */
  animationTarget?(json: JsonObject, context: TargetContext): AnimationTarget;
  /** Gives an index into `file.images`, in place of the texture's `source`, or nothing to leave the choice to others. */
  texture?(json: JsonObject, context: HookContext): number | undefined;
  textureUse?(json: JsonObject, context: HookContext & { pending: PendingTextureUse }): void;
  /** Runs after the core properties are read. `useTexture` fills a slot from `holder[key]`, if it is there. */
  material?(
    json: JsonObject,
    context: HookContext & {
      material: NamedMaterial;
      useTexture(slot: TextureSlot, holder: JsonObject, key?: string): void;
    },
  ): void;
}
