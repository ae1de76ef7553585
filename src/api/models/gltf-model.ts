import type { Vector3 } from "three/src/math/Vector3.js";
import type { BoundClip } from "../animation/bound-clip.js";
import { Playback, type PlayOptions } from "../animation/playback.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { type BoundingBox, fillVector, toBoundingBox, type Vector3Like } from "../core/vectors.js";
import { COPY_TO, Object3D } from "../scene/object3d.js";
import { type MeshSummary, ModelTemplate } from "./model-template.js";

export interface ClipSummary {
  name: string;
  /** In seconds. */
  duration: number;
}

const NOTHING = { nodes: [], meshes: [], materials: [], images: [], skins: [], clips: [] };

/** A model from a glTF file, which `gltfLoader` makes. It is one object: the file's nodes stay inside it. */
export class GLTFModel extends Object3D {
  readonly #template: ModelTemplate;
  readonly #bounds: BoundingBox;
  readonly #playback = new Playback();

  /** Makes an empty model. */
  constructor();
  /** @internal */
  constructor(template: ModelTemplate);
  constructor(template?: unknown) {
    super();
    this.#template = (template instanceof ModelTemplate ? template : new ModelTemplate(NOTHING, "")).retain();
    this.#bounds = toBoundingBox(world.makeModel(this[HANDLE], this.#template.look.handle));
  }

  /** The low corner of its bounds at rest, in its own space. */
  get minPos(): Vector3 {
    return alive(this).#bounds.minPos.clone();
  }
  /** Fills `out` with `minPos`, and returns it. */
  getMinPos<T extends Vector3Like>(out: T): T {
    return fillVector("GLTFModel.getMinPos", out, this.minPos);
  }

  /** The high corner of its bounds at rest, in its own space. */
  get maxPos(): Vector3 {
    return alive(this).#bounds.maxPos.clone();
  }
  /** Fills `out` with `maxPos`, and returns it. */
  getMaxPos<T extends Vector3Like>(out: T): T {
    return fillVector("GLTFModel.getMaxPos", out, this.maxPos);
  }

  /** A summary of each of the file's meshes. */
  get meshes(): readonly MeshSummary[] {
    return alive(this).#template.meshes;
  }

  /** A summary of each of its clips. */
  get animations(): ClipSummary[] {
    return alive(this).#template.clips.map(({ data: { name, duration } }) => ({ name, duration }));
  }

  /** Starts a clip from its beginning, by name or index. It loops, unless the options say otherwise. */
  playAnimation(nameOrIndex: string | number, options: PlayOptions = {}): this {
    const where = "GLTFModel.playAnimation";
    this.#playback.play(where, this.#clip(where, nameOrIndex), options);
    return this;
  }

  /** Stops a clip, or with no argument all of them. The pose stays as it is. */
  stopAnimation(nameOrIndex?: string | number): this {
    alive(this).#playback.stop(
      nameOrIndex === undefined ? undefined : this.#clip("GLTFModel.stopAnimation", nameOrIndex),
    );
    return this;
  }

  /** Poses it by the clips that play, as of `now()`. Call it from `render`. */
  updateAnimation(): void {
    this.#playback.update(this[HANDLE]);
  }

  /** Another of the same model at the same place, at rest and with no children. The two are drawn together. */
  clone(): GLTFModel {
    return this[COPY_TO](new GLTFModel(alive(this).#template));
  }

  /** Does nothing: batching is automatic. */
  batchPrimitives(): void {
    alive(this);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#template.release();
    super[RELEASE]();
  }

  #clip(where: string, key: string | number): BoundClip {
    const { clips } = alive(this).#template;
    if (typeof key !== "number") check.string(where, "name", key);
    const clip = typeof key === "number" ? clips[key] : clips.find(({ data }) => data.name === key);
    if (clip) return clip;
    const names = clips.map(({ data }) => JSON.stringify(data.name)).join(", ");
    throw check.outOfRange(where, "name", `that of one of the model's clips (${names || "it has none"})`, key);
  }
}
