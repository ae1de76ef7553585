import type { Extension } from "../extension.js";
import { animationPointer } from "./animation-pointer.js";
import { dracoMeshCompression } from "./draco-mesh-compression.js";
import { lightsPunctual } from "./lights-punctual.js";
import { materialExtensions } from "./materials.js";
import { materialsVariants } from "./materials-variants.js";
import { meshGpuInstancing } from "./mesh-gpu-instancing.js";
import { meshQuantization } from "./mesh-quantization.js";
import { khrMeshoptCompression, extMeshoptCompression } from "./meshopt-compression.js";
import { nodeVisibility } from "./node-visibility.js";
import { textureBasisu } from "./texture-basisu.js";
import { textureTransform } from "./texture-transform.js";
import { textureWebp } from "./texture-webp.js";

/** The supported extensions, a module each in this folder. Their hooks run in this order. */
export const extensions: readonly Extension[] = [
  dracoMeshCompression,
  materialsVariants,
  lightsPunctual,
  meshGpuInstancing,
  meshQuantization,
  khrMeshoptCompression,
  extMeshoptCompression,
  nodeVisibility,
  animationPointer,
  textureBasisu,
  textureTransform,
  textureWebp,
  ...materialExtensions,
];
