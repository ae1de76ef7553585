import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as Skia from "@napi-rs/canvas";
import type * as ResEdit from "resedit";

/** What Windows shows at its usual scales, largest first. */
const SIZES = [256, 128, 64, 48, 32, 24, 16];
const USUAL_NAMES = ["icon.ico", "icon.png", "assets/icon.ico", "assets/icon.png"];

type Icon = ResEdit.Data.IconItem | ResEdit.Data.RawIconItem;

export const findIcon = (roots: string[]): string | undefined =>
  roots.flatMap((root) => USUAL_NAMES.map((name) => path.join(root, name))).find((file) => fs.existsSync(file));

/** A picture in the middle of a clear square, at each size. Each is made from the one before, which averages all pixels. */
async function drawIcons({ Data }: typeof ResEdit, bytes: Buffer): Promise<Icon[]> {
  const skia = createRequire(__filename)("@napi-rs/canvas") as typeof Skia;
  let picture: Skia.Image | Skia.Canvas = await skia.loadImage(bytes);
  return SIZES.map((size) => {
    const canvas = skia.createCanvas(size, size);
    const scale = size / Math.max(picture.width, picture.height);
    const [width, height] = [picture.width * scale, picture.height * scale];
    const context = Object.assign(canvas.getContext("2d"), { imageSmoothingQuality: scale < 0.5 ? "medium" : "high" });
    context.drawImage(picture, (size - width) / 2, (size - height) / 2, width, height);
    picture = canvas;
    return Data.RawIconItem.from(canvas.toBuffer("image/png"), size, size, 32);
  });
}

/** The pictures of an .ico file, or those made from any other image. */
export async function readIcons(resedit: typeof ResEdit, file: string): Promise<Icon[]> {
  try {
    if (!fs.existsSync(file)) throw new Error("no such file");
    const bytes = fs.readFileSync(file);
    if (bytes.toString("latin1", 0, 4) !== "\0\0\x01\0") return await drawIcons(resedit, bytes);
    const icons = resedit.Data.IconFile.from(bytes).icons.map(({ data }) => data);
    if (icons.length === 0) throw new Error("it holds no picture");
    return icons;
  } catch (cause) {
    throw new Error(`cannot use ${file} as the icon: ${(cause as Error).message}`, { cause });
  }
}
