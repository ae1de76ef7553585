import { type Context, skia } from "../../../../common/skia/skia.js";
import { familiesOf, onFontsChanged } from "../../skia/fonts.js";

/** Skia rounds a font's height to whole pixels, so it is asked at a size where that is lost. */
const METRICS_SIZE = 1000;
const MAX_CACHED_FONTS = 256;

let ruler: Context | undefined;
let rulerFont = "";
const cache = new Map<string, Font>();

onFontsChanged(() => {
  cache.clear();
  rulerFont = "";
});

function measure(css: string, text: string, isRightToLeft = false) {
  ruler ??= skia().createCanvas(1, 1).getContext("2d");
  if (rulerFont !== css) ruler.font = rulerFont = css;
  ruler.direction = isRightToLeft ? "rtl" : "ltr";
  return ruler.measureText(text);
}

/** A face at a size. Lengths are in the units of the size. */
export class Font {
  readonly css: string;
  /** From the top of a line to its baseline. */
  readonly ascent: number;
  /** From the baseline to the bottom of a line. */
  readonly descent: number;

  private constructor(
    face: string,
    readonly size: number,
  ) {
    const families = familiesOf(face);
    const metrics = measure(`${METRICS_SIZE}px ${families}`, "x");
    this.css = `${size.toFixed(4)}px ${families}`;
    this.ascent = (metrics.fontBoundingBoxAscent * size) / METRICS_SIZE;
    this.descent = (metrics.fontBoundingBoxDescent * size) / METRICS_SIZE;
  }

  /** What the name stands for now. Ask again after a script loads a font. */
  static of(face: string, size: number): Font {
    const key = `${size} ${face}`;
    let font = cache.get(key);
    if (!font) {
      if (cache.size >= MAX_CACHED_FONTS) cache.clear();
      cache.set(key, (font = new Font(face, size)));
    }
    return font;
  }

  /** How far a string advances the pen. */
  width(text: string, isRightToLeft = false): number {
    return text ? measure(this.css, text, isRightToLeft).width : 0;
  }
}
