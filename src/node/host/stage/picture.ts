import type { NativeDisplay } from "../../../common/addon/display.js";

export interface Picture {
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** sRGB RGBA, top row first. */
  data: Uint8Array;
}

export function readPicture(display: NativeDisplay): Picture {
  const { width, height } = display.frameSize();
  const data = new Uint8Array(width * height * 4);
  display.readFrame(data);
  return { width, height, data };
}
