import type { CameraData } from "../addon/descriptors.js";
import type { GltfFile } from "./file.js";
import type { JsonObject } from "./json.js";

/** Stands in for the far plane of a camera that has none. */
const ENDLESS = 2e6;

export function readCamera(file: GltfFile, node: JsonObject): CameraData {
  const camera = node.follow("camera", file.json.objects("cameras"));
  const type = camera.oneOf("type", ["perspective", "orthographic"] as const);
  const lens = camera.object(type);
  const near = lens.number("znear");
  const common = { name: camera.name || node.name, near, far: lens.number("zfar", Math.max(ENDLESS, 2 * near)) };
  if (common.far <= near) lens.failAt("zfar", "must be more than znear");
  if (type === "orthographic") {
    const [halfWidth, halfHeight] = [lens.number("xmag"), lens.number("ymag")];
    if (halfWidth === 0 || halfHeight === 0) lens.fail("must not have an xmag or ymag of 0");
    return { ...common, type, halfWidth, halfHeight };
  }
  const [fov, aspect] = [(lens.number("yfov") * 180) / Math.PI, lens.number("aspectRatio", 1) || 1];
  if (fov <= 0 || fov >= 180) lens.failAt("yfov", "must be between 0 and pi");
  if (near <= 0 || aspect < 0) lens.fail("must have a znear and an aspectRatio of more than 0");
  return { ...common, type, fov, aspect };
}
