import type { Handle, NativeWorld } from "../../../common/addon/world.js";
import { decodeUnlessNative } from "../../../common/images/decode.js";
import type { Pixels } from "../../../common/webgl-link.js";
import { sleep } from "../process/node-realm.js";

/** A smaller file is decoded sooner than a thread is started and heard from. */
const LEAST_FOR_A_THREAD = 32_000;
const MOST_THREADS = 4;
const EXIF_REACH = 65_536;

/** The tag of Exif's orientation with a value other than upright, in either byte order. The threads take no notice of it. */
function mayBeTurned(bytes: Uint8Array): boolean {
  const opening = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, EXIF_REACH)).toString("hex");
  return /01120003000000010{3}[2-8]|12010300010000000[2-8]00/.test(opening);
}

/** Decodes a page's images with the engine's decoders. */
export class Images {
  readonly #lanes: Promise<unknown>[] = [];
  #count = 0;

  constructor(private readonly world: NativeWorld) {}

  decodeNow(bytes: Uint8Array): Pixels {
    const plain = decodeUnlessNative(bytes);
    if (plain) return { ...plain, premultiplied: false };
    const [result] = this.world.decodeImages([bytes], true);
    if ("error" in result) throw new Error(result.error);
    return this.#take(result.handle);
  }

  async decode(bytes: Uint8Array): Promise<Pixels> {
    const isPngOrJpeg = bytes[0] === 0x89 || bytes[0] === 0xff;
    if (bytes.length < LEAST_FOR_A_THREAD || !isPngOrJpeg || mayBeTurned(bytes)) return this.decodeNow(bytes);
    const lane = this.#count++ % MOST_THREADS;
    const pixels = Promise.resolve(this.#lanes[lane]).then(() => this.#decodeAside(bytes));
    this.#lanes[lane] = Promise.allSettled([pixels]).then(() => {});
    return pixels;
  }

  async #decodeAside(bytes: Uint8Array): Promise<Pixels> {
    const pending = this.world.startDecoding(bytes);
    try {
      for (;;) {
        await sleep(1);
        const image = this.world.finishDecoding(pending);
        if (image !== 0) return this.#take(image);
      }
    } finally {
      this.world.release(pending);
    }
  }

  #take(image: Handle): Pixels {
    const [width, height] = this.world.textureSize(image);
    const data = new Uint8Array(width * height * 4);
    this.world.readImage(image, data);
    this.world.release(image);
    return { width, height, data, premultiplied: false };
  }
}
