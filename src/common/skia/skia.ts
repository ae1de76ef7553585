import type * as Skia from "@napi-rs/canvas";
import { requirePart } from "../disk/parts.js";
import { furtherFontFolders } from "../platform/folders.js";

export type { Canvas, SKRSContext2D as Context } from "@napi-rs/canvas";

const HAS_FOLDERS = Symbol.for("gameplayer.fontFolders");

let loaded: typeof Skia | undefined;

function load(): typeof Skia {
  requirePart("gui");
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const library = require("@napi-rs/canvas") as typeof Skia & { [HAS_FOLDERS]?: boolean };
  // Its fonts belong to the process, and this module to one script.
  if (!library[HAS_FOLDERS]) for (const folder of furtherFontFolders()) library.GlobalFonts.loadFontsFromDir(folder);
  library[HAS_FOLDERS] = true;
  return library;
}

/** The painting library. It loads on first use, so a game with no GUI does not wait for it. */
export function skia(): typeof Skia {
  return (loaded ??= load());
}
