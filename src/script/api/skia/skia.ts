import type * as Skia from "@napi-rs/canvas";

export type { Canvas, SKRSContext2D as Context } from "@napi-rs/canvas";

let loaded: typeof Skia | undefined;

/** The painting library. It loads on first use, so a game with no GUI does not wait for it. */
export function skia(): typeof Skia {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require("@napi-rs/canvas") as typeof Skia);
}
