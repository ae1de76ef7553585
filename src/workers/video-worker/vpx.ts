import { Decoder, emscripten } from "../../common/wasm.js";
import type { Codec } from "./frame-header.js";

/** Room for VP9's eight references and more, at the largest size. */
const HEAP_BYTES = 2 ** 30;

interface Plane {
  bytes: Uint8Array;
  stride: number;
}

/** A decoded frame. The picture is the top left `cropWidth` by `cropHeight` of it. */
export interface Planes {
  format: Record<"width" | "height" | "chromaWidth" | "chromaHeight" | "cropWidth" | "cropHeight", number>;
  y: Plane;
  u: Plane;
  v: Plane;
}

/** libvpx, as the package ogv builds it. Its callbacks come at once. */
interface Vpx {
  videoFormat: object;
  frameBuffer: Planes | null;
  init(done: () => void): void;
  processFrame(packet: Uint8Array, done: (hasPicture: number) => void): void;
  recycleFrame(planes: Planes): void;
}

const build = (name: string) =>
  emscripten<Vpx>(
    `ogv/dist/ogv-decoder-video-${name}-wasm.js`,
    `ogv/dist/ogv-decoder-video-${name}-wasm.wasm`,
    "video",
  );
const BUILDS = { V_VP8: build("vp8"), V_VP9: build("vp9-simd") };

/** Decodes the frames of one stream, in their order. */
export class VpxDecoder {
  /** The last picture that it has made. */
  picture: Planes | undefined;
  readonly #decoder: Decoder<Vpx>;

  constructor(codec: Codec) {
    this.#decoder = new Decoder((instantiate) => {
      const vpx = BUILDS[codec](instantiate);
      vpx.videoFormat = {};
      vpx.init(() => {});
      return vpx;
    }, HEAP_BYTES);
    // So that a decoder which is not installed is not taken for a damaged frame.
    this.#decoder.use(HEAP_BYTES, () => {});
  }

  /** Returns whether the packet gave a picture. */
  decode(packet: Uint8Array): boolean {
    const before = this.picture;
    try {
      this.#decoder.use(HEAP_BYTES, (vpx) => {
        vpx.processFrame(packet, (hasPicture) => {
          if (!hasPicture || !vpx.frameBuffer) return;
          if (before) vpx.recycleFrame(before);
          this.picture = vpx.frameBuffer;
        });
      });
    } catch {
      // The decoder starts afresh, and gives pictures again from the next key frame.
    }
    return this.picture !== before;
  }
}
