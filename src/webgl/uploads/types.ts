/** What `pixelStorei` has set. */
export interface Unpack {
  readonly flipY: boolean;
  readonly premultiplyAlpha: boolean;
  readonly alignment: number;
  readonly rowLength: number;
  readonly imageHeight: number;
  readonly skipPixels: number;
  readonly skipRows: number;
  readonly skipImages: number;
}

/** Ready for GL, with nothing between rows or slices. `data` may be the source's own memory. */
export interface Texels {
  readonly data: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
}

/** The GL error to raise in place of the upload. */
export interface Refusal {
  readonly error: number;
  readonly why: string;
}

export const invalidEnum = (why: string): Refusal => ({ error: 0x0500, why });
export const invalidValue = (why: string): Refusal => ({ error: 0x0501, why });
export const invalidOperation = (why: string): Refusal => ({ error: 0x0502, why });
