import type { Matrix4 } from "three/src/math/Matrix4.js";
import type { Vector3 } from "three/src/math/Vector3.js";
import { type AnimationClip, type ClipSummary, readClip, readClips } from "../animation/clip.js";
import { listNames } from "../animation/find-clip.js";
import { type AnimationFrame, readFrame } from "../animation/frame.js";
import { ModelClips } from "../animation/model-clips.js";
import { Playback, type PlayOptions } from "../animation/playback.js";
import { setPose } from "../animation/set-pose.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { type BoundingBox, fillVector, toBoundingBox, type Vector3Like } from "../core/vectors.js";
import { HDRImage } from "../images/hdr-image.js";
import { TEXTURE, textureOf, type TextureSource } from "../images/texture-source.js";
import type { Light } from "../lights/light.js";
import { COPY_TO, Object3D, SOCKET_MATRIX } from "../scene/object3d.js";
import { ADD_AT } from "../scene/tree-node.js";
import { attachLights } from "./model-lights.js";
import { ModelLook } from "./model-look.js";
import { type MeshSummary, ModelTemplate } from "./model-template.js";

const NOTHING = { nodes: [], meshes: [], materials: [], images: [], skins: [], clips: [] };

const socketElements = new Float32Array(16);

/** A model from a glTF file, which `gltfLoader` makes. It is one object: the file's nodes stay inside it. */
export class GLTFModel extends Object3D {
  readonly #template: ModelTemplate;
  readonly #bounds: BoundingBox;
  readonly #playback = new Playback();
  readonly #lights: readonly Light[];
  #clips: ModelClips;
  #look: ModelLook;

  /** Makes an empty model. */
  constructor();
  /** @internal */
  constructor(template: ModelTemplate);
  constructor(template?: unknown) {
    super();
    this.#template = (template instanceof ModelTemplate ? template : ModelTemplate.build(NOTHING, "")).retain();
    this.#clips = new ModelClips(this.#template.rig, this.#template.clips);
    this.#look = this.#template.look.retain();
    this.#bounds = toBoundingBox(world.makeModel(this[HANDLE], this.#look.handle));
    this.#lights = attachLights(this, this.#template.lights);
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

  /** The file's lights, with no shadows. They are its children, follow their nodes, and are disposed with it. */
  get lights(): readonly Light[] {
    return alive(this).#lights;
  }

  /** A summary of each of its clips: the file's, and then those that were added. */
  get animations(): ClipSummary[] {
    return alive(this).#clips.summaries();
  }

  /** The names of the file's material variants. */
  get variants(): readonly string[] {
    return alive(this).#template.variants;
  }

  /** One of `variants`, or null for the file's default materials. Default null. */
  get variant(): string | null {
    return this.variants[this.#look.variant] ?? null;
  }
  set variant(name: string | null) {
    const where = "GLTFModel.variant";
    const { variants } = this;
    const index = name === null ? -1 : variants.indexOf(check.string(where, "the value", name));
    if (name !== null && index < 0) {
      throw check.outOfRange(where, "the value", `null or one of its variants (${listNames(variants)})`, name);
    }
    const { shape, images, variant, lightmap } = this.#look;
    if (index !== variant) this.#wear(new ModelLook(shape, images, index, lightmap));
  }

  /** Replaces an image, in this model only. `name` is that of the image, of a texture that uses it, or of its file. */
  setTexture(name: string, source: TextureSource): this {
    const where = "GLTFModel.setTexture";
    const { imageNames } = alive(this).#template;
    const choices = imageNames.flat();
    if (!choices.includes(check.string(where, "name", name))) {
      throw check.outOfRange(where, "name", `that of one of its textures (${listNames(choices)})`, name);
    }
    const texture = textureOf(where, "source", source);
    try {
      const images = this.#look.images.map((image, i) => (imageNames[i].includes(name) ? texture : image));
      this.#wear(new ModelLook(this.#look.shape, images, this.#look.variant, this.#look.lightmap));
    } finally {
      texture.release();
    }
    return this;
  }

  /** Replaces the diffuse indirect light of this model with radiance read at its second UV set. Null removes it. */
  setLightmap(image: HDRImage | null): this {
    const { shape, images, variant } = alive(this).#look;
    const where = "GLTFModel.setLightmap";
    const lightmap =
      image === null ? undefined : check.instance(where, "image", image, HDRImage, "an HDRImage")[TEXTURE]();
    try {
      this.#wear(new ModelLook(shape, images, variant, lightmap));
    } finally {
      lightmap?.release();
    }
    return this;
  }

  /** Adds a child that follows one of the file's nodes, such as a hand. Its transform then counts from that node. */
  attach(nodeName: string, object: Object3D): this {
    const where = "GLTFModel.attach";
    const { rig } = alive(this).#template;
    const node = rig.findNode(check.string(where, "nodeName", nodeName));
    if (node === undefined) {
      throw check.outOfRange(where, "nodeName", `that of one of its nodes (${listNames(rig.nodeNames)})`, nodeName);
    }
    this[ADD_AT](where, object, node);
    return this;
  }

  /** A copy of one of its clips, by name or index. */
  getAnimation(nameOrIndex: string | number): AnimationClip {
    return alive(this).#clips.write(this.#clips.find("GLTFModel.getAnimation", nameOrIndex));
  }

  /** A copy of each of its clips. */
  getAnimations(): AnimationClip[] {
    return alive(this).#clips.all.map((clip) => this.#clips.write(clip));
  }

  /** Adds a copy of a clip, which takes its name over from any earlier one. Its tracks find their nodes by name. */
  addAnimation(clip: AnimationClip): this {
    this.#clips = alive(this).#clips.with([readClip("GLTFModel.addAnimation", "clip", clip)]);
    return this;
  }

  /** As `addAnimation` for each. If one is faulty, none is added. */
  addAnimations(clips: readonly AnimationClip[]): this {
    this.#clips = alive(this).#clips.with(readClips("GLTFModel.addAnimations", clips));
    return this;
  }

  /** Poses what the frame names, and leaves the rest. Names that the model does not have are passed over. */
  setAnimationFrame(frame: AnimationFrame): this {
    setPose(this[HANDLE], this.#template.rig, readFrame("GLTFModel.setAnimationFrame", frame));
    return this;
  }

  /** Starts a clip from its beginning, by name or index. It loops, unless the options say otherwise. */
  playAnimation(nameOrIndex: string | number, options: PlayOptions = {}): this {
    const where = "GLTFModel.playAnimation";
    this.#playback.play(where, alive(this).#clips.find(where, nameOrIndex), options);
    return this;
  }

  /** Stops a clip, or with no argument all of them. The pose stays as it is. */
  stopAnimation(nameOrIndex?: string | number): this {
    alive(this).#playback.stop(
      nameOrIndex === undefined ? undefined : this.#clips.find("GLTFModel.stopAnimation", nameOrIndex),
    );
    return this;
  }

  /** Poses it by the clips that play, as of `now()`. Call it from `render`. */
  updateAnimation(): void {
    this.#playback.update(this[HANDLE]);
  }

  /** Another at the same place, with the same clips, textures and variant, but at rest and with no children beyond the file's lights. */
  clone(): GLTFModel {
    const clone = new GLTFModel(alive(this).#template);
    clone.#clips = this.#clips;
    if (clone.#look !== this.#look) clone.#wear(this.#look.retain());
    return this[COPY_TO](clone);
  }

  /** Does nothing: batching is automatic. */
  batchPrimitives(): void {
    alive(this);
  }

  /** @internal */
  override [SOCKET_MATRIX](socket: number, out: Matrix4): Matrix4 {
    world.readSocket(this[HANDLE], socket, socketElements);
    return out.fromArray(socketElements);
  }

  /** @internal */
  protected override [RELEASE](): void {
    for (const light of this.#lights) light.dispose();
    for (const held of [this.#clips, this.#look, this.#template]) held.release();
    super[RELEASE]();
  }

  #wear(look: ModelLook): void {
    world.setModelLook(this[HANDLE], look.handle);
    this.#look.release();
    this.#look = look;
  }
}
