import type { ImageData } from "../../addon/descriptors.js";
import { Decoder, emscripten } from "../../wasm.js";

export type Pixels = NonNullable<ImageData["pixels"]>;

const SIGNATURE = "«KTX 20»\r\n\x1a\n";
const HEADER_SIZE = 80;
const WIDTH_OFFSET = 20;
const HEIGHT_OFFSET = 24;
/** As for the images that the addon decodes. */
const MAX_SIDE = 16384;
/** The transcoder's number for plain RGBA bytes. */
const RGBA32 = 13;

interface Ktx2File {
  isValid(): boolean;
  startTranscoding(): boolean;
  transcodeImage(
    target: Uint8Array,
    level: number,
    layer: number,
    face: number,
    format: number,
    flags: number,
    channel0: number,
    channel1: number,
  ): boolean;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

const FOLDER = "three/examples/jsm/libs/basis";
const startBasis = emscripten<Basis>(`${FOLDER}/basis_transcoder.js`, `${FOLDER}/basis_transcoder.wasm`);
const transcoder = new Decoder((instantiate) => {
  const basis = startBasis(instantiate);
  basis.initializeBasis();
  return basis;
});

/** The size in pixels that the header claims. */
export function measureKtx2(bytes: Uint8Array): { width: number; height: number } {
  if (bytes.length < HEADER_SIZE || String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) {
    throw new Error("it is not a KTX2 image");
  }
  const header = new DataView(bytes.buffer, bytes.byteOffset, HEADER_SIZE);
  const [width, height] = [WIDTH_OFFSET, HEIGHT_OFFSET].map((offset) => header.getUint32(offset, true));
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new Error(`it has ${width}×${height} pixels; each side must be from 1 to ${MAX_SIDE}`);
  }
  return { width, height };
}

/** The largest mip level. The engine makes the others, as it does for any image. */
export function decodeKtx2(bytes: Uint8Array, heapLimit: number): Pixels {
  const { width, height } = measureKtx2(bytes);
  return transcoder.use(heapLimit, (basis) => {
    const file = new basis.KTX2File(bytes);
    if (!file.isValid()) throw new Error("it is damaged, or holds neither ETC1S nor UASTC data");
    const data = new Uint8Array(width * height * 4);
    if (!file.startTranscoding() || !file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1)) {
      throw new Error("its data is damaged, or cannot be turned into 8-bit RGBA");
    }
    file.close();
    file.delete();
    return { width, height, data };
  });
}
