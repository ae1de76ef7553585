import { Image } from "../images/image.js";
import { TEXTURE } from "../images/texture-source.js";
import { CLAMPED, type TextureMap } from "../materials/texture-map.js";

const SIDE = 64;

let dot: TextureMap | undefined;

/** White, with an alpha of (1 - r²)² out to the edge. */
export function softDot(): TextureMap {
  if (dot) return dot;
  const image = new Image(SIDE, SIDE);
  const { data } = image;
  const offset = (texel: number) => (2 * texel + 1) / SIDE - 1;
  data.fill(255);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const inside = Math.max(1 - offset(i % SIDE) ** 2 - offset(Math.floor(i / SIDE)) ** 2, 0);
    data[4 * i + 3] = Math.round(255 * inside ** 2);
  }
  dot = { image: image[TEXTURE](), sampler: CLAMPED, uvSet: 0 };
  image.dispose();
  return dot;
}
