import { hasColorAndAlpha, premultiply } from "./alpha.js";
import { layoutOf } from "./layouts.js";
import { copyRows, joinRows } from "./rows.js";
import { invalidOperation, invalidValue, type Refusal, type Texels, type Unpack } from "./types.js";

export interface ViewRequest {
  readonly format: number;
  readonly type: number;
  readonly width: number;
  readonly height: number;
}

/** What `texImage2D` and `texSubImage2D` upload of a typed array. The part is chosen first, and then flipped. */
export function texelsFromView(bytes: Uint8Array, request: ViewRequest, unpack: Unpack): Texels | Refusal {
  const { width, height } = request;
  const layout = layoutOf(request.format, request.type);
  if ("error" in layout) return layout;
  if (width < 0 || height < 0) return invalidValue("a size is negative");
  const rowLength = unpack.rowLength || width;
  if (unpack.skipPixels + width > rowLength) return invalidOperation("UNPACK_SKIP_PIXELS and the width exceed a row");
  if (width * height === 0) return { data: new Uint8Array(0), width, height, depth: 1 };

  const length = width * layout.bytes;
  const step = Math.ceil((rowLength * layout.bytes) / unpack.alignment) * unpack.alignment;
  const first = unpack.skipRows * step + unpack.skipPixels * layout.bytes;
  const last = first + (height - 1) * step;
  if (last + length > bytes.length) {
    return invalidOperation(`the array has ${bytes.length} bytes, and ${last + length} are needed`);
  }

  const order = unpack.flipY ? { start: last, step: -step } : { start: first, step };
  const multiplies = unpack.premultiplyAlpha && hasColorAndAlpha(layout);
  const data = (multiplies ? copyRows : joinRows)(bytes, { ...order, length, count: height, slices: 1, sliceStep: 0 });
  if (multiplies) premultiply(data, layout);
  return { data, width, height, depth: 1 };
}
