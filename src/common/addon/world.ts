import type { AudioMethods } from "./audio.js";
import type { GeometryData, MaterialData, NodeData, SkinData, TrackData } from "./descriptors.js";
import type { ParticleMethods } from "./particles.js";
import type { HookMethods } from "./hooks.js";
import type { LevelMethods } from "./levels.js";
import type { PassMethods, Staging } from "./passes.js";
import type { LightmapMethods } from "./lightmaps.js";
import type { ProbeMethods } from "./probes.js";
import type { TexelMethods } from "./texels.js";

/** A slot and a generation in one number. 0 is none. Using a stale one throws. */
export type Handle = number;

/** Handles count slots in their low bits, this many of them. */
export const HANDLE_SLOTS = 2 ** 24;

/** The minimum and then the maximum. An empty box runs from Infinity to -Infinity. */
export type NativeBox = Float32Array | Float64Array;

/** SharedNodes in native/scene/node_graph.h. */
export interface SharedNodes {
  transforms: Float64Array;
  surfaces: Float64Array;
  flags: Uint8Array;
  changes: Uint32Array;
}

export type DecodedImage = { handle: Handle; width: number; height: number } | { error: string };

export interface PartData {
  geometry: Handle;
  material: Handle;
  /** A row of `SharedNodes.surfaces`. */
  surface: Float64Array;
  node: number;
  /** -1 where it is rigid. */
  skin: number;
}

interface NodeMethods {
  shareNodes(arrays: SharedNodes): void;
  createNode(): Handle;
  /** `layers` is a signed 32-bit mask. */
  setShowing(node: Handle, layers: number, renderOrder: number, lodBias: number): void;
  /** False if it was gone already. */
  destroyNode(node: Handle): boolean;
  /** `socket` is a node inside a glTF model. The caller rules out cycles. */
  setParent(child: Handle, parent: Handle, socket?: number): void;
  makeScene(node: Handle): void;
  /** In the world, or in the space of a directional light. */
  sceneBounds(scene: Handle, light?: Handle): NativeBox;
  takeShortcuts(takes: boolean): void;
  /** Lets go of a resource, which lives on while anything uses it. */
  release(resource: Handle): void;
}

/** `query` is that of src/script/api/rays/query.ts. */
interface RayMethods {
  createRaySet(query: Float64Array): Handle;
  /** Gives a member the triangles of a node as it stands now. With 0 for the node, the member has none. */
  putInRaySet(set: Handle, member: number, node: Handle): void;
  /** For each of its parts, the nine coordinates of each triangle in the world. */
  readRaySet(set: Handle, mostTriangles: number): Float32Array[];
  /** These two read the set's query, and answer in it. */
  intersectRay(set: Handle): void;
  collideSphere(set: Handle): void;
  intersectRays(set: Handle, rays: Float32Array, distances: Float32Array): void;
  intersectExactRays(set: Handle, rays: Float64Array, distances: Float32Array): void;
  createPicker(): Handle;
  /** The first node that is drawn along the query's ray, or 0. The query gets the part, triangle and UV. */
  pickNode(picker: Handle, scene: Handle, query: Float64Array, layers: number): Handle;
}

interface ImageMethods {
  decodeImages(files: Uint8Array[], applyExif: boolean): DecodedImage[];
  createImage(pixels: Uint8Array, width: number, height: number): Handle;
  /** An image whose users see each `updateImage`. */
  createMutableImage(): Handle;
  updateImage(image: Handle, pixels: Uint8Array | Uint8ClampedArray, width: number, height: number): void;
  readImage(image: Handle, pixels: Uint8Array): void;
  /** Its width and height in pixels. */
  textureSize(texture: Handle): Uint32Array;
  isSameTexture(a: Handle, b: Handle): boolean;
  createCubeImage(faces: Handle[]): Handle;
  decodeHdrImage(file: Uint8Array): { handle: Handle; width: number; height: number };
  createHdrCubeImage(faces: Handle[]): Handle;
}

interface ModelMethods extends LoadingMethods {
  /** Of unit size. */
  createShape(name: "box" | "plane" | "sphere", widthSegments?: number, heightSegments?: number): Handle;
  createGeometry(data: GeometryData): Handle;
  createVolume(bytes: Uint8Array, x: number, y: number, z: number, spacing: number[], bytesPerSample: number): Handle;
  /** A geometry. */
  createIsosurface(volume: Handle, isovalue: number): Handle;
  createMaterial(data: MaterialData): Handle;
  makeSprite(node: Handle): void;
  setSprite(node: Handle, material: Handle, columns: number, rows: number, width: number, height: number): void;
  makeSimpleModel(node: Handle): void;
  setSimpleModel(node: Handle, geometry: Handle, material: Handle, width: number, height: number, depth: number): void;
  createModelAsset(nodes: NodeData[], skins: SkinData[], parts: PartData[]): Handle;
  /** Returns the model's bounds at rest. */
  makeModel(node: Handle, asset: Handle): NativeBox;
  /** Gives some parts a row of surfaces, and a material unless that is 0. */
  dressModel(model: Handle, parts: Uint32Array, material: Handle, surface: Float64Array): void;
}

interface LoadingMethods {
  /** Decodes an image file on another thread, and gives a resource to ask `finishDecoding` about. */
  startDecoding(file: Uint8Array): Handle;
  /** The image, or 0 while it is not ready. Throws if the file cannot be decoded. */
  finishDecoding(pending: Handle): Handle;
  /** Does a little of what the first draw would, and tells whether that was the last. */
  uploadTextures(material: MaterialData): boolean;
  uploadGeometry(geometry: Handle): void;
}

interface AnimationMethods {
  createClip(tracks: TrackData[]): Handle;
  /** `steps` is that of src/script/api/animation/steps.ts. `travel` gets how far root motion carries the model. */
  playSteps(model: Handle, steps: Float64Array, count: number, travel: Float32Array | undefined): void;
  /** Writes the steps' weighted mean, for nodes with so many weights each, as `readModelNode` would. */
  averageSteps(steps: Float64Array, count: number, weightCounts: Uint32Array, out: Float32Array): void;
  /** These three are as in native/animation/animator.h. 0 is all clips, and -1 the whole model or no node. */
  holdClip(model: Handle, clip: Handle): void;
  dropClip(model: Handle, clip: Handle, mask: number): void;
  setRootMotion(model: Handle, node: number): void;
  /** Each target is a node, a Channel of native/animation/pose.h, and how many of `values` it takes. */
  setPose(model: Handle, targets: Uint32Array, values: Float32Array): void;
}

/** A node's flags are those of src/script/api/scene/node-store.ts. */
interface ModelNodeMethods {
  /** Makes an object stand for the socket that it is attached to. */
  makeSocket(object: Handle): void;
  /** Writes its translation, rotation, scale and weights, and returns its flags. */
  readModelNode(model: Handle, node: number, out: Float32Array): number;
  writeModelNode(model: Handle, node: number, channel: number, value: Float32Array): void;
  setModelNodeFlags(model: Handle, node: number, flags: number): void;
  /** Gives a clone what scripts have done to the nodes of its source. */
  copyModelNodes(clone: Handle, source: Handle): void;
  /** Writes the present matrix of one of the model's nodes, in the model's space. */
  readSocket(model: Handle, node: number, out: Float32Array): void;
  /** A new handle. */
  geometryOfPart(asset: Handle, part: number): Handle;
}

/** What objects themselves draw, without their children: posed, and in the world. */
interface ShapeMethods {
  readTriangles(objects: Float64Array): { positions: Float32Array; indices: Uint32Array };
  readBounds(objects: Float64Array): NativeBox;
  /** A model's node counts without the nodes under it. */
  readVertices(objects: Float64Array): Float64Array;
}

/** The engine goes on reading each `settings`. The C++ class of the same name gives its layout. */
interface LightMethods {
  createColorBackground(settings: Float64Array): Handle;
  createHemisphereBackground(settings: Float64Array): Handle;
  createSceneBackground(settings: Float64Array): Handle;
  createFog(settings: Float64Array): Handle;
  setFog(scene: Handle, fog: Handle): void;
  /** A simple model whose size is that of the mirror. */
  makeReflector(node: Handle): void;
  addReflectingParts(reflector: Handle, model: Handle, parts: Uint32Array): void;
  clearReflectingParts(reflector: Handle): void;
  createSkyBackground(): Handle;
  /** `sky` is a cube, a panorama, or a background that shows one. */
  setSky(background: Handle, sky: Handle): void;
  /** 0 if the sky is empty. */
  createEnvironmentMap(sky: Handle, intensity: Float64Array): Handle;
  createEmptyEnvironmentMap(intensity: Float64Array): Handle;
  /** Nine colours, as in native/render/harmonics.h. */
  measureHarmonics(map: Handle): Float32Array;
  setHarmonics(map: Handle, harmonics: Float32Array): void;
  createAmbientLight(settings: Float64Array): Handle;
  createHemisphereLight(settings: Float64Array): Handle;
  makeDirectionalLight(node: Handle, settings: Float64Array): void;
  makeLocalLight(node: Handle, settings: Float64Array): void;
  setBackground(scene: Handle, background: Handle): void;
  setIndirectLight(scene: Handle, light: Handle, common: Float64Array | undefined): void;
}

interface RenderMethods extends PassMethods, HookMethods, LevelMethods {
  /** `settings` holds the camera's world matrix and projection, tone mapping, exposure, SSAO radius, layers and bias. */
  render(
    scene: Handle,
    settings: Float64Array,
    target: Handle,
    clear: boolean,
    isOverlay: boolean,
    staging: Staging | undefined,
    defersPrograms: boolean,
  ): void;
  /** Counts from the next frame, if this one has been drawn on. */
  setWindowSamples(samples: number): void;
  windowSamples(): number;
  renderCube(scene: Handle, cube: Handle, position: number[], near: number, far: number, lodBias: number): void;
  /** `place` is the left, top, width and height, as shares of the target. */
  renderTexture(source: Handle, place: number[], alpha: number, curve: number, exposure: number, target: Handle): void;
  createCubeRenderTarget(side: number): Handle;
  /** A cube image. */
  copyCubeRenderTarget(cube: Handle, isHdr: boolean): Handle;
  createRenderTarget(width: number, height: number, msaa: boolean): Handle;
  /** These leave it transparent. */
  resizeRenderTarget(target: Handle, width: number, height: number): void;
  clearRenderTarget(target: Handle): void;
  takeWarning(): string | undefined;
  /** Takes in what the script has changed. Whatever needs that does it by itself. */
  update(): void;
}

/** Places and sizes are in pixels from the top left. */
interface UiMethods {
  createUiSurface(): Handle;
  /** Sizes the surface, and replaces a rectangle with premultiplied sRGB RGBA, top row first. */
  updateUiSurface(
    surface: Handle,
    width: number,
    height: number,
    pixels: Uint8Array | Uint8ClampedArray,
    x: number,
    y: number,
    w: number,
    h: number,
  ): void;
  /** These draw over the finished frame: nothing but they may draw on it afterwards. */
  drawUiSurface(surface: Handle, x: number, y: number): void;
  drawUiViewer(
    target: Handle,
    x: number,
    y: number,
    clipX: number,
    clipY: number,
    clipWidth: number,
    clipHeight: number,
  ): void;
}

/** The engine's state for one script. Each group of methods is a file in native/bindings. */
export interface NativeWorld
  extends
    ParticleMethods,
    AudioMethods,
    NodeMethods,
    RayMethods,
    ModelNodeMethods,
    ShapeMethods,
    UiMethods,
    ImageMethods,
    TexelMethods,
    ModelMethods,
    AnimationMethods,
    LightMethods,
    ProbeMethods,
    LightmapMethods,
    RenderMethods {
  /** Frees everything. Any other use afterwards throws. */
  close(): void;
}
