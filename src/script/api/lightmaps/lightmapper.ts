import { MAX_LIGHTMAP_SIDE, type Unwrapping } from "../../../common/addon/lightmaps.js";
import type { Handle } from "../../../common/addon/world.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { requirePart } from "../../../common/disk/parts.js";
import * as check from "../core/checks.js";
import { isOpen, prepareToDraw, warnOnce, world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef, withRefs } from "../core/native-ref.js";
import { saveFile } from "../files/paths.js";
import type { Source } from "../files/sources.js";
import { HDRImage } from "../images/hdr-image.js";
import { DECODED } from "../images/image.js";
import { abortError, type BakeOptions, DEFAULT_BOUNCES, readBakeOptions, watchBake } from "../probes/bake.js";
import { checkDirections, copyForStep, countInStep } from "../probes/steps.js";
import { Object3D } from "../scene/object3d.js";
import { Scene } from "../scene/scene.js";
import { readLightmapFile, unpackPixels, writeLightmapFile } from "./lightmap-file.js";
import { startUnwrapping, tiled } from "./unwrapping.js";

export const LIGHTMAPPER = Symbol("lightmapper");

export interface LightmapOptions extends BakeOptions {
  /** How many paths of light each texel follows, from 16 to 65536. More give smoother light. Default 128. */
  samples?: number;
  /** The map's texels each way, from 16 to 4096. By default it follows from the model. */
  size?: number;
}

/** Where a model keeps the lightmap that it shows. */
export interface LightmapHolder {
  lightmap: NativeRef | undefined;
}

const DEFAULT_SAMPLES = 128;

/** The gaps between the charts of a model with more triangles are narrower. */
const sideFor = (triangles: number) => (triangles <= 2048 ? 256 : triangles <= 16384 ? 512 : 1024);

export function lightmapperOf(where: string, model: unknown): Lightmapper {
  const found = (check.instance(where, "model", model, Object3D, "a GLTFModel") as { [LIGHTMAPPER]?: Lightmapper })[
    LIGHTMAPPER
  ];
  if (!found) throw check.wrongType(where, "model", "a GLTFModel", model);
  return found;
}

/** Bakes, saves and loads the lightmap of one model. */
export class Lightmapper {
  #steps: { lightmap: NativeRef; texels: number; origin: Float64Array } | undefined;
  #abort: ((reason: string) => void) | undefined;

  /** `extras` are those of the file's scene, as JSON. */
  constructor(
    private readonly model: Object3D,
    private readonly holder: LightmapHolder,
    private readonly extras = "{}",
  ) {}

  get(): HDRImage | null {
    const { lightmap } = this.holder;
    if (!lightmap) return null;
    const [width, height] = world.textureSize(lightmap.handle);
    return new HDRImage()[DECODED](lightmap.retain(), width, height);
  }

  bake(where: string, scene: Scene, options: LightmapOptions): Promise<void> {
    const { samples, bounces, onProgress } = readBakeOptions(where, options, DEFAULT_SAMPLES, ["size"]);
    const { size } = options;
    if (size !== undefined) check.integer(where, "size", size, 16, MAX_LIGHTMAP_SIDE);
    const model = this.#requireIn(where, scene);
    requirePart("rays");
    const { isRead, isReplaced } = world.secondUvFacts(model);
    const own = world.readLayout(model);
    if (own.length === 0) throw new Error(`${where}: the model has no triangles`);
    const unwraps = isReplaced || own.some(Number.isNaN) || !world.isFitLayout(own);
    if (unwraps && isRead && !world.isFitLayout(own)) throw takenUvsError(where);

    prepareToDraw();
    const surface = new NativeRef(world.copySurface(model));
    const data = world.readSurface(surface.handle);
    const copy = new NativeRef(naming(where, () => world.copyScene(scene[HANDLE], data.origin)));
    this.stop("another bake of the model has begun");

    return new Promise<void>((resolve, reject) => {
      let halt = () => {};
      const trace = ({ layout, width, height }: Unwrapping) => {
        const bake = world.startLightmapBake(copy.handle, surface.handle, layout, width, height, samples, bounces);
        const onDone = () => {
          const picture = world.finishLightmapBake(bake);
          if (layout !== own) world.setLayout(model, layout);
          this.#show(picture);
          resolve();
        };
        halt = watchBake(where, bake, { onProgress, onDone, onError: reject });
      };
      if (unwraps && !isRead) {
        const fail = (cause: string) => reject(new Error(`${where}: cannot unwrap the model: ${cause}`));
        halt = startUnwrapping({ surface: data, size }, trace, fail);
      } else {
        const [width, height] = size ? [size, size] : this.#size(own);
        trace({ layout: own, width, height });
      }
      // Once the bake has ended, this does nothing.
      this.#abort = (reason) => {
        halt();
        reject(abortError(where, reason));
      };
    }).finally(() => {
      for (const ref of [surface, copy]) if (isOpen) ref.release();
    });
  }

  /** Returns the number of texels. */
  initialize(where: string): number {
    const model = this.model[HANDLE];
    const { exists, isRead, isReplaced } = world.secondUvFacts(model);
    if (!exists) throw new Error(`${where}: the model has no second UV set; bakeLightmap unwraps such a model`);
    prepareToDraw();
    return withRefs((hold) => {
      const surface = hold(new NativeRef(world.copySurface(model)));
      const { origin, firstTriangles } = world.readSurface(surface);
      const own = world.readLayout(model);
      const apart = isReplaced || world.isFitLayout(own) ? own : tiled(own, firstTriangles);
      const layout = apart !== own && world.isFitLayout(apart) ? apart : own;
      if (layout !== own && isRead) throw takenUvsError(where);
      const { handle, texels } = naming(where, () => world.createLightmap(surface, layout, ...this.#size(layout)));
      this.stop("initializeLightmap has been called");
      this.#steps = { lightmap: new NativeRef(handle), texels, origin };
      if (layout !== own) {
        world.setLayout(model, layout);
        warnOnce(`${where}: meshes shared places in the lightmap, and were moved apart; keep it with saveLightmap`);
      }
      this.#show(world.pictureOfLightmap(handle));
      return texels;
    });
  }

  /** Returns how many texels it did. */
  update(where: string, scene: Scene, start: number, directions: number, k: number): number {
    const first = check.integer(where, "start", start, 0, Number.MAX_SAFE_INTEGER);
    const samples = checkDirections(where, directions);
    const rate = check.amount(where, "k", k, 1);
    this.#requireIn(where, scene);
    const { lightmap, texels, origin } = this.#requireSteps(where);
    const count = countInStep(texels, first, samples);
    if (count === 0) return 0;
    world.traceLightmap(
      lightmap.handle,
      copyForStep(where, scene, origin),
      first,
      count,
      samples,
      DEFAULT_BOUNCES,
      rate,
    );
    this.#show(world.pictureOfLightmap(lightmap.handle));
    return count;
  }

  filter(where: string): void {
    const { handle } = this.#requireSteps(where).lightmap;
    world.filterLightmap(handle);
    this.#show(world.pictureOfLightmap(handle));
  }

  save(where: string, path: string): void {
    const model = this.model[HANDLE];
    const { lightmap } = this.holder;
    if (!lightmap) throw new Error(`${where}: the model has no lightmap`);
    const [width, height] = world.textureSize(lightmap.handle);
    check.integer(where, "the lightmap's longer side", Math.max(width, height), 1, MAX_LIGHTMAP_SIDE);
    const pixels = naming(where, () => world.packHdrImage(lightmap.handle));
    const layout = world.secondUvFacts(model).isReplaced ? world.readLayout(model) : new Float32Array();
    saveFile(path, writeLightmapFile({ width, height, pixels, layout, fingerprint: world.fingerprintOf(model) }));
  }

  load({ name, bytes }: Source): void {
    const model = this.model[HANDLE];
    explainingFailure(`Cannot load ${name}`, () => {
      const facts = { corners: world.readLayout(model).length / 2, fingerprint: world.fingerprintOf(model) };
      const { width, height, pixels, layout } = readLightmapFile(bytes, facts);
      const rgb = unpackPixels(pixels);
      this.stop("a lightmap has been loaded");
      world.setLayout(model, layout);
      this.#show(world.createFloatImage(rgb, width, height));
    });
  }

  /** Ends the bake that is under way, in the background or by steps. */
  stop(reason: string): void {
    this.#abort?.(reason);
    this.#steps?.lightmap.release();
    this.#steps = this.#abort = undefined;
  }

  #show(picture: Handle): void {
    const ref = new NativeRef(picture);
    this.holder.lightmap = ref;
    ref.release();
  }

  /** That which the file asks for as Three.V8's tools write it, or else that of the map which it has. */
  #size(layout: Float32Array): [number, number] {
    const { lightmap_width: width, lightmap_height: height } = JSON.parse(this.extras) ?? {};
    const { lightmap } = this.holder;
    const has = lightmap ? Array.from(world.textureSize(lightmap.handle)) : [];
    const isSide = (side: number) => Number.isInteger(side) && side >= 1;
    const sides =
      [width, height].every(isSide) && !world.secondUvFacts(this.model[HANDLE]).isReplaced ? [width, height] : has;
    const side = (i: number) => Math.min(sides[i] ?? sideFor(layout.length / 6), MAX_LIGHTMAP_SIDE);
    return [side(0), side(1)];
  }

  #requireIn(where: string, scene: Scene): Handle {
    check.instance(where, "scene", scene, Scene);
    let above: Object3D | null = this.model;
    while (above && above !== scene) above = above.parent;
    if (!above) throw new Error(`${where}: the model is not in the scene`);
    return this.model[HANDLE];
  }

  #requireSteps(where: string) {
    if (!this.#steps) throw new Error(`${where}: call the model's initializeLightmap first`);
    return this.#steps;
  }
}

function takenUvsError(where: string): Error {
  return new Error(
    `${where}: a texture of the model is read at its second UV set, whose triangles overlap or leave the picture, so that it cannot hold a lightmap too`,
  );
}
