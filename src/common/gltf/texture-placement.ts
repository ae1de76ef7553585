import type { TextureUse } from "../addon/descriptors.js";

/** As KHR_texture_transform has it. The turn is counter-clockwise as seen on the image, where v points down. */
export function transformRows(
  [offsetU, offsetV]: number[],
  [scaleU, scaleV]: number[],
  rotation: number,
): NonNullable<TextureUse["transform"]> {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return [cos * scaleU, sin * scaleV, offsetU, -sin * scaleU, cos * scaleV, offsetV];
}
