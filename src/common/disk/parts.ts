import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** What a pack can do without, by the names that `pack --keep` takes. */
export const PARTS = {
  gui: "text, the GUI and canvases",
  rays: "ray casting and baking",
  sound: "sound",
  decoders: "compressed models",
  webgl: "WebGL",
  video: "video",
};

export type Part = keyof typeof PARTS;

/** The file of a pack's dist/ that lists the parts that it lacks. */
export const LEFT_OUT = "left-out.json";

let leftOut: Part[] | undefined;

export function hasPart(part: Part): boolean {
  if (!leftOut) {
    const file = join(__dirname, LEFT_OUT);
    leftOut = existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Part[]) : [];
  }
  return !leftOut.includes(part);
}

export function requirePart(part: Part): void {
  if (!hasPart(part))
    throw new Error(`This game was packed without support for ${PARTS[part]}. Pack it with --keep ${part}`);
}
