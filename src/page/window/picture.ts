import type { Layer, PagePicture } from "../../common/page/link.js";
import { SURFACE } from "../canvas/surface.js";
import { page } from "../core/host.js";
import { styleOf } from "../css/cascade.js";
import { parseColor } from "../css/color.js";
import { type Box, boxOf, canvases, isShown } from "../css/layout.js";
import { type Element, parentOf } from "../dom/element.js";
import { tree } from "../dom/node.js";
import type { HTMLCanvasElement } from "../html/canvas-element.js";
import type { Document } from "../html/document.js";
import { backToFront, isVisible } from "../html/hit-test.js";
import { statsLayer } from "./stats.js";

let last: PagePicture | undefined;

/** The colours of `elements`, each over the one before, on a browser's white. */
function blendedBackground(elements: (Element | null)[]): PagePicture["background"] {
  let color = [255, 255, 255];
  for (const element of elements) {
    const over = element && parseColor(styleOf(element)["background-color"]);
    if (over) color = color.map((under, channel) => Math.round(under + (over[channel] - under) * over[3]));
  }
  return color as [number, number, number];
}

function opacityOf(element: Element | undefined): number {
  if (!element) return 1;
  const own = parseFloat(styleOf(element).opacity ?? "1");
  return (own >= 0 && own < 1 ? own : 1) * opacityOf(parentOf(element));
}

function layerOf(canvas: HTMLCanvasElement): Layer[] {
  const snapshot = canvas[SURFACE].present();
  const style = styleOf(canvas);
  const box = { ...boxOf(canvas) };
  if (!snapshot || !isVisible(canvas) || box.width <= 0 || box.height <= 0) return [];
  const fit = style["object-fit"];
  if (fit === "contain" || fit === "cover") {
    const { width, height } = snapshot.pixels;
    const scale = Math[fit === "cover" ? "max" : "min"](box.width / width, box.height / height);
    const [x, y] = [box.x + (box.width - width * scale) / 2, box.y + (box.height - height * scale) / 2];
    Object.assign(box, { x, y, width: width * scale, height: height * scale });
  }
  const isSmooth = !/pixelated|crisp-edges/.test(style["image-rendering"] ?? "");
  return [{ ...snapshot, ...box, opacity: opacityOf(canvas), isSmooth }];
}

const isSameLayer = (a: Layer, b: Layer) => (Object.keys(a) as (keyof Layer)[]).every((key) => a[key] === b[key]);

export function pagePicture(): PagePicture {
  const { documentElement, body } = tree.document as Document;
  const shown = backToFront([...canvases].filter(isShown)) as HTMLCanvasElement[];
  const layers = [...shown.flatMap(layerOf), ...(page.stats ? [statsLayer()] : [])];
  // Of what lies behind the first canvas, only that which fills the window has its colour shown.
  const behind = [];
  for (let at: Element | undefined = shown[0]; at && at !== body; at = parentOf(at)) behind.unshift(at);
  const window = page.size();
  const fills = ({ width, height }: Box) => width >= window.width && height >= window.height;
  const background = blendedBackground([documentElement, body, ...behind.filter((element) => fills(boxOf(element)))]);
  const isSame =
    last?.layers.length === layers.length &&
    last.layers.every((layer, index) => isSameLayer(layer, layers[index])) &&
    last.background.every((channel, index) => channel === background[index]);
  return isSame && last ? last : (last = { background, layers });
}
