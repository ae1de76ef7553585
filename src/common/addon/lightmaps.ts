import type { Handle } from "./world.js";

// A *layout* holds a place in the map, as two numbers, for each corner of each of a model's triangles; NaN is none.

/** A model's triangles, with nine numbers for each in `positions` and in `normals`. */
export interface SurfaceData {
  /** What the positions count from, in the world. */
  origin: Float64Array;
  positions: Float32Array;
  normals: Float32Array;
  /** For each part, and then one past the last. */
  firstTriangles: Uint32Array;
}

export interface LightmapMethods {
  /** Whether the model has a second UV set, whether its materials read the file's, and whether it is not the file's. */
  secondUvFacts(model: Handle): { exists: boolean; isRead: boolean; isReplaced: boolean };
  readLayout(model: Handle): Float32Array;
  /** With none, the model has the file's again. */
  setLayout(model: Handle, layout?: Float32Array): void;
  /** `parts` tells which of the source's each of the model's parts is. */
  copyLayout(model: Handle, source: Handle, parts: Uint32Array): void;
  /** Whether its triangles lie within the map, and not on each other. */
  isFitLayout(layout: Float32Array): boolean;
  fingerprintOf(model: Handle): number;
  copySurface(model: Handle): Handle;
  readSurface(surface: Handle): SurfaceData;
  createLightmap(
    surface: Handle,
    layout: Float32Array,
    width: number,
    height: number,
  ): { handle: Handle; texels: number };
  /** The copy of the scene must count from the surface's origin. */
  traceLightmap(
    lightmap: Handle,
    scene: Handle,
    first: number,
    count: number,
    samples: number,
    bounces: number,
    rate: number,
  ): void;
  filterLightmap(lightmap: Handle): void;
  /** A new HDR image. */
  pictureOfLightmap(lightmap: Handle): Handle;
  /** As `startBake`. */
  startLightmapBake(
    scene: Handle,
    surface: Handle,
    layout: Float32Array,
    width: number,
    height: number,
    samples: number,
    bounces: number,
  ): Handle;
  /** A new HDR image. */
  finishLightmapBake(bake: Handle): Handle;
  /** Its pixels as RGB9_E5. */
  packHdrImage(image: Handle): Uint32Array;
}

/** As in native/probes/atlas.h. */
export const MAX_LIGHTMAP_SIDE = 4096;

export interface Unwrapping {
  layout: Float32Array;
  width: number;
  height: number;
}

/** What the unwrapping thread starts with. It answers with an `Unwrapping`, or fails. */
export interface UnwrapOrder {
  surface: SurfaceData;
  size: number | undefined;
}
