import type { Handle } from "../../../common/addon/world.js";
import { withRefs } from "../core/native-ref.js";
import type { Source } from "../files/sources.js";
import { type CubeSource, SET_FACES } from "./cube-image.js";
import { TEXTURE, type TextureSource } from "./texture-source.js";

/** +X, -X, +Y, -Y, +Z, -Z. */
export type SixFaces<T> = T[] | [readonly T[]];

/** Fills `cube` with the faces, which it disposes. They must be square and of one size. */
export function joinFaces<T extends CubeSource>(
  cube: T,
  faces: TextureSource[],
  sources: Source[],
  create: (faces: Handle[]) => Handle,
): T {
  const side = faces[0].width;
  faces.forEach(({ width, height }, i) => {
    if (width === side && height === side) return;
    throw new Error(`Cannot load ${sources[i].name}: it is ${width}×${height}, but each face must be ${side}×${side}`);
  });
  const handle = withRefs((hold) => create(faces.map((face) => hold(face[TEXTURE]()))));
  for (const face of faces) face.dispose();
  return cube[SET_FACES](handle, side);
}
