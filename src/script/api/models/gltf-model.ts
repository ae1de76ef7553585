import type { Matrix4 } from "three/src/math/Matrix4.js";
import type { Vector3 } from "three/src/math/Vector3.js";
import type { AnimationAction } from "../animation/animation-action.js";
import { type AnimationClip, type ClipSummary, readClip, readClips } from "../animation/clip.js";
import { type AnimationFrame, readFrame } from "../animation/frame.js";
import { ModelAnimation } from "../animation/model-animation.js";
import { ModelClips } from "../animation/model-clips.js";
import { ModelPose } from "../animation/model-pose.js";
import { type PlayOptions, readPlayOptions } from "../animation/play-settings.js";
import { WHOLE_MODEL } from "../animation/steps.js";
import type { Camera } from "../cameras/camera.js";
import * as check from "../core/checks.js";
import { warnOnce, world } from "../core/engine.js";
import { alive, EngineObject, HANDLE, RELEASE } from "../core/engine-object.js";
import { type BoundingBox, type ColorLike, fillVector, toBoundingBox, type Vector3Like } from "../core/vectors.js";
import { fileSource, memorySource } from "../files/sources.js";
import { DDSImage } from "../images/dds-image.js";
import { HDRImage } from "../images/hdr-image.js";
import { TEXTURE, type TextureSource } from "../images/texture-source.js";
import { LIGHTMAPPER, type LightmapOptions, Lightmapper } from "../lightmaps/lightmapper.js";
import type { Light } from "../lights/light.js";
import type { Material } from "../materials/material.js";
import { readToon } from "../materials/toon.js";
import { COPY_TO, Object3D, SOCKET_MATRIX } from "../scene/object3d.js";
import type { Scene } from "../scene/scene.js";
import { ADD_AT, ADDED, CARRIED, HAS_INNER_NODES } from "../scene/tree-node.js";
import { partsOfPrimitive, posedMeshes, type PrimitiveId, primitiveOfPart } from "./mesh-parts.js";
import { excerptOf } from "./model-excerpt.js";
import { attachLights } from "./model-lights.js";
import { ModelMaterials } from "./model-materials.js";
import type { ModelNode } from "./model-node.js";
import { ModelNodes } from "./model-nodes.js";
import { ModelPointers } from "./model-pointers.js";
import { type MeshSummary, ModelTemplate } from "./model-template.js";

export const PART_AT = Symbol("partAt");
export const MATERIAL_AT = Symbol("materialAt");
export const PRIMITIVE_AT = Symbol("primitiveAt");
export const PARTS_OF = Symbol("partsOf");

const NOTHING = { nodes: [], meshes: [], materials: [], images: [], skins: [], clips: [] };

const socketElements = new Float32Array(16);

/** A model from a glTF file, which `gltfLoader` makes. The file's nodes are not its children: see `getNode`. */
export class GLTFModel extends Object3D {
  readonly #template: ModelTemplate;
  readonly #bounds: BoundingBox;
  readonly #pose: ModelPose;
  readonly #lights: readonly Light[];
  #clips: ModelClips;
  // Made on first use, since most models never need them.
  #animation: ModelAnimation | undefined;
  #nodes: ModelNodes | undefined;
  #materials: ModelMaterials | undefined;
  #lightmapper: Lightmapper | undefined;

  /** Makes an empty model. */
  constructor();
  /** @internal */
  constructor(template: ModelTemplate);
  constructor(template?: unknown) {
    super();
    this.#template = (template instanceof ModelTemplate ? template : ModelTemplate.build(NOTHING, "")).retain();
    this.#clips = new ModelClips(this.#template.rig, this.#template.clips);
    this.#bounds = toBoundingBox(world.makeModel(this[HANDLE], this.#template.shape.asset.handle));
    this.#pose = new ModelPose(this[HANDLE], this.#template.rig);
    this.#lights = attachLights(this, this.#template.lights);
    if (this.#template.pointers.length > 0) {
      this.#pose.follower = new ModelPointers(this, this.#template, {
        node: (index) => this.#inner.at(index),
        camera: (node) => this.#inner.cameraAt(node),
        material: (index) => this.#dressed.ownCopyOf(index),
      });
    }
    const { extras } = this.#template.outline;
    if (extras) this.userData = JSON.parse(extras);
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
    return posedMeshes(this[HANDLE], this.#template);
  }

  /** The file's lights, with no shadows. They are its children, follow their nodes, and are disposed with it. */
  get lights(): readonly Light[] {
    return alive(this).#lights;
  }

  /** The file's cameras, which follow their nodes and are disposed with it. */
  get cameras(): readonly Camera[] {
    return this.#inner.cameras;
  }

  /** All of the file's nodes, parents first. */
  get nodes(): readonly ModelNode[] {
    return this.#inner.all;
  }

  /** The first of the file's nodes with this name, which is the same object each time. */
  getNode(name: string): ModelNode | undefined {
    return this.#inner.find(check.string("GLTFModel.getNode", "name", name));
  }

  /** The first with this name among itself and what has been added to it, or else among its nodes. */
  override getObjectByName(name: string): Object3D | undefined {
    return super.getObjectByName(name) ?? this.getNode(name);
  }

  /** A summary of each of its clips: the file's, and then those that were added. */
  get animations(): ClipSummary[] {
    return alive(this).#clips.summaries();
  }

  /** Its materials, in the file's order and then those given to nodes. Changing one of the file's changes no other model. */
  get materials(): Material[] {
    return this.#dressed.all();
  }

  /** The one of `materials` that has this name in the file, or has replaced it. It is the same object each time. */
  getMaterial(name: string): Material {
    return this.#dressed.find("GLTFModel.getMaterial", name);
  }

  /** Replaces the file's materials of this name, in this model only. Null restores them as the file has them. */
  setMaterial(name: string, material: Material | null): this {
    this.#dressed.replace("GLTFModel.setMaterial", name, material);
    return this;
  }

  /** The names of the file's material variants. */
  get variants(): readonly string[] {
    return alive(this).#template.outline.variants;
  }

  /** One of `variants`, or null for the file's default materials. Default null. */
  get variant(): string | null {
    return this.variants[this.#materials?.variant ?? -1] ?? null;
  }
  set variant(name: string | null) {
    const where = "GLTFModel.variant";
    const { variants } = this;
    const index = name === null ? -1 : variants.indexOf(check.string(where, "the value", name));
    if (name !== null && index < 0) {
      throw check.outOfRange(where, "the value", `null or one of its variants (${check.listNames(variants)})`, name);
    }
    this.#dressed.variant = index;
  }

  /**
   * Replaces an image, in this model only, or with null restores the file's. `name` is that of the image, of a texture
   * that uses it, or of its file.
   */
  setTexture(name: string, source: TextureSource | null): this {
    this.#dressed.replaceImage("GLTFModel.setTexture", name, source);
    return this;
  }

  /** Replaces the diffuse indirect light of this model with radiance read at its second UV set. Null removes it. */
  setLightmap(image: HDRImage | DDSImage | null): this {
    const materials = this.#dressed;
    const where = "GLTFModel.setLightmap";
    if (image !== null && !(image instanceof DDSImage))
      check.instance(where, "image", image, HDRImage, "an HDRImage or a DDSImage");
    const lightmap = image?.[TEXTURE]();
    this.#lightmapper?.stop("a lightmap has been set");
    materials.lightmap = lightmap;
    lightmap?.release();
    if (lightmap && !this.isBakable) {
      warnOnce(
        `${where}: the model has no second UV set; saveLightmap and loadLightmap keep the one that a bake makes`,
      );
    }
    return this;
  }

  /** Whether it has a second UV set, which `setLightmap` and `initializeLightmap` need. `bakeLightmap` makes one. */
  get isBakable(): boolean {
    return world.secondUvFacts(this[HANDLE]).exists;
  }

  /** The lightmap that it shows, or null. Later changes leave the image as it is. */
  getLightmap(): HDRImage | null {
    return this[LIGHTMAPPER].get();
  }

  /**
   * Works out its indirect light from the scene as it is now, on other threads, and unwraps it if its second UV set
   * will not do. It keeps its old light until then. It rejects if the model is disposed or gets other light meanwhile.
   */
  async bakeLightmap(scene: Scene, options: LightmapOptions = {}): Promise<this> {
    await this[LIGHTMAPPER].bake("GLTFModel.bakeLightmap", scene, options);
    return this;
  }

  /** Gives it a black lightmap for `updateLightmap` to fill, and returns the number of texels. `renderer` is a `GLRenderer`. */
  initializeLightmap(renderer: object): number {
    const where = "GLTFModel.initializeLightmap";
    check.instance(where, "renderer", renderer, EngineObject, "a GLRenderer");
    return this[LIGHTMAPPER].initialize(where);
  }

  /** Writes its lightmap to a file in one step, with the unwrapping that belongs to it. */
  saveLightmap(path: string): this {
    const where = "GLTFModel.saveLightmap";
    this[LIGHTMAPPER].save(where, check.string(where, "path", path));
    return this;
  }

  /** Takes what `saveLightmap` wrote for the same model, from a path or from the file's bytes. */
  loadLightmap(path: string | check.Bytes): this {
    const where = "GLTFModel.loadLightmap";
    this[LIGHTMAPPER].load((typeof path === "string" ? fileSource : memorySource)(where, "path", path));
    return this;
  }

  /**
   * Gives all of this model a `toonShading` of `mode` and an outline of `wireWidth` pixels, whatever its materials say.
   * 16 gives the outline alone, and 0 leaves both to the materials again.
   */
  setToonShading(mode: number, wireWidth = 1.5, wireColor: ColorLike = 0x000000): this {
    const toon = readToon("GLTFModel.setToonShading", mode, wireWidth, wireColor);
    this.#dressed.setToon(toon);
    return this;
  }

  /** Adds a child that follows one of the file's nodes, such as a hand. Its transform then counts from that node. */
  attach(nodeName: string, object: Object3D): this {
    const where = "GLTFModel.attach";
    this[ADD_AT](where, object, alive(this).#template.rig.requireNode(where, "nodeName", nodeName));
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
    alive(this).#pose.setFrame(readFrame("GLTFModel.setAnimationFrame", frame));
    return this;
  }

  /** Starts a clip from its beginning, by name or index. It loops, unless the options say otherwise. */
  playAnimation(nameOrIndex: string | number, options: PlayOptions = {}): this {
    const where = "GLTFModel.playAnimation";
    const { playback } = this.#animated;
    const action = playback.actionOf(this.#clips.find(where, nameOrIndex));
    playback.start(action, readPlayOptions(where, options, this.#template.rig));
    return this;
  }

  /** How it plays a clip, by name or index. It is the same object each time, and `playAnimation` drives it too. */
  getAction(nameOrIndex: string | number): AnimationAction {
    return this.#animated.actionFor(this.#clips.find("GLTFModel.getAction", nameOrIndex));
  }

  /** The name of the node whose travel over the ground moves the model, in place of that node. Default null. */
  get rootMotion(): string | null {
    return this.#template.rig.nodeNames[alive(this).#animation?.root ?? WHOLE_MODEL] ?? null;
  }
  set rootMotion(name: string | null) {
    const { rig } = this.#template;
    this.#animated.root = name === null ? WHOLE_MODEL : rig.requireNode("GLTFModel.rootMotion", "the value", name);
  }

  /** Stops a clip, or with no argument all of them. The pose stays as it is. */
  stopAnimation(nameOrIndex?: string | number): this {
    this.#animated.playback.halt(
      nameOrIndex === undefined ? undefined : this.#clips.find("GLTFModel.stopAnimation", nameOrIndex),
    );
    return this;
  }

  /** Moves its clips on by `seconds`, or with no argument to `gamePlayer.time`, and poses it. Call it from `render` or `update`. */
  updateAnimation(seconds?: number): void {
    const passed = seconds === undefined ? undefined : check.amount("GLTFModel.updateAnimation", "seconds", seconds);
    alive(this).#animation?.update(passed);
  }

  /** Another at the same place, with the same clips, variant, copies of its materials, and changes to nodes, but at rest and with no children beyond the file's lights. */
  clone(): GLTFModel {
    const clone = new GLTFModel(alive(this).#template);
    clone.#clips = this.#clips;
    if (this.#materials) clone.#dressed.copy(this.#materials);
    if (this.#lightmapper) clone.#copyLayout(this, () => true);
    world.copyModelNodes(clone[HANDLE], this[HANDLE]);
    if (this.rootMotion !== null) clone.rootMotion = this.rootMotion;
    return this[COPY_TO](clone);
  }

  /** Does nothing: batching is automatic. */
  batchPrimitives(): void {
    alive(this);
  }

  /** @internal */
  get [LIGHTMAPPER](): Lightmapper {
    return (alive(this).#lightmapper ??= new Lightmapper(this, this.#dressed, this.#template.outline.extras));
  }

  /** @internal */
  override [SOCKET_MATRIX](socket: number, out: Matrix4): Matrix4 {
    world.readSocket(this[HANDLE], socket, socketElements);
    return out.fromArray(socketElements);
  }

  /** @internal The node that draws one of its parts. */
  [PART_AT](part: number): ModelNode | undefined {
    return this.#inner.at(this.#template.shape.parts[part].node);
  }

  /** @internal */
  [MATERIAL_AT](part: number): Material {
    return this.#dressed.ofParts([part])[0];
  }

  /** @internal */
  [PRIMITIVE_AT](part: number): PrimitiveId {
    return primitiveOfPart(this.#template, part);
  }

  /** @internal */
  [PARTS_OF](where: string, primitive: PrimitiveId): number[] {
    return partsOfPrimitive(where, this.#template, primitive);
  }

  /** @internal */
  override get [CARRIED](): readonly Object3D[] {
    return this.#nodes ? [...this[ADDED], ...this.#nodes.addedObjects()] : this[ADDED];
  }

  /** @internal */
  override get [HAS_INNER_NODES](): boolean {
    return this.#nodes !== undefined;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#lightmapper?.stop("the model has been disposed");
    this.#animation?.release();
    this.#nodes?.release();
    this.#materials?.disposeOwn();
    for (const light of this.#lights) light.dispose();
    for (const held of [this.#clips, this.#template]) held.release();
    super[RELEASE]();
  }

  get #animated(): ModelAnimation {
    return (alive(this).#animation ??= new ModelAnimation(this, this.#pose));
  }

  get #dressed(): ModelMaterials {
    return (alive(this).#materials ??= new ModelMaterials(this[HANDLE], this.#template));
  }

  get #inner(): ModelNodes {
    return (alive(this).#nodes ??= new ModelNodes(
      this,
      this.#template,
      this.#pose,
      (node) => this.#excerpt(node),
      () => this.#dressed,
    ));
  }

  /** Takes the unwrapping of those parts of another whose nodes it has too. */
  #copyLayout(other: GLTFModel, hasNode: (node: number) => boolean): void {
    const parts = other.#template.shape.parts.flatMap(({ node }, part) => (hasNode(node) ? part : []));
    world.copyLayout(this[HANDLE], other[HANDLE], Uint32Array.from(parts));
    // So that its own copies take it too.
    this.#lightmapper = this[LIGHTMAPPER];
  }

  #excerpt(node: number): GLTFModel {
    const { template, sources } = excerptOf(this.#template, node, this.#clips.all);
    const model = new GLTFModel(template);
    model.#inner.copyFlags(this.#inner, sources, node);
    if (this.#materials) model.#dressed.copy(this.#materials, sources);
    if (this.#lightmapper) {
      const drawn = new Set(template.shape.parts.map((part) => sources[part.node]));
      model.#copyLayout(this, (source) => drawn.has(source));
    }
    return Object.assign(model, { name: this.#template.rig.nodeNames[node] });
  }
}
