import type { Layer } from "../../common/page/link.js";
import { FIRST_FRAMES, paintStats, REPAINT_MS } from "../../common/skia/stats-panel.js";
import type { WebGLModule } from "../../common/webgl-link.js";
import { page } from "../core/host.js";

const [TRIANGLES, TRIANGLE_FAN] = [4, 6];
/** Where each call that draws has its count of vertices, and that of instances. */
const DRAWS = {
  drawArrays: [2],
  drawElements: [1],
  drawRangeElements: [3],
  drawArraysInstanced: [2, 3],
  drawElementsInstanced: [1, 4],
};

const counts = { drawCalls: 0, triangles: 0 };
let layer: Layer | undefined;
let [paintedAt, frames, paintings] = [0, 0, 0];

function countDraws({ classes }: WebGLModule): void {
  for (const { prototype } of [classes.WebGLRenderingContext, classes.WebGL2RenderingContext] as (typeof Object)[]) {
    for (const [name, [verticesAt, instancesAt]] of Object.entries(DRAWS)) {
      const draw = Reflect.get(prototype, name) as ((...args: number[]) => void) | undefined;
      if (!draw) continue;
      Reflect.set(prototype, name, function (this: object, ...args: number[]) {
        draw.apply(this, args);
        const [mode, vertices] = [args[0], args[verticesAt]];
        const each = mode === TRIANGLES ? Math.floor(vertices / 3) : Math.max(vertices - 2, 0);
        counts.drawCalls++;
        if (mode >= TRIANGLES && mode <= TRIANGLE_FAN) counts.triangles += each * (args[instancesAt] ?? 1);
      });
    }
  }
}

export function startStats(): void {
  countDraws(page.loadWebGL());
  paintedAt = page.realTime();
}

/** The panel of `--stats`, in the top right corner, once a frame. */
export function statsLayer(): Layer {
  const [{ width, pixelRatio }, now] = [page.size(), page.realTime()];
  frames++;
  if (!layer || paintings < FIRST_FRAMES || now - paintedAt >= REPAINT_MS) {
    const pixels = {
      ...paintStats({ ...counts, frameMs: (now - paintedAt) / frames }, pixelRatio),
      premultiplied: true,
    };
    const size = { width: pixels.width / pixelRatio, height: pixels.height / pixelRatio };
    layer = { pixels, ...size, x: Math.max(width - size.width, 0), y: 0, isOpaque: false, opacity: 1, isSmooth: true };
    [paintedAt, frames, paintings] = [now, 0, paintings + 1];
  }
  counts.drawCalls = counts.triangles = 0;
  return layer;
}
