import type { Handle } from "../../../common/addon/world.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { type Blocks, decodeBlocks } from "../../../common/images/blocks/decode.js";
import { readDds } from "../../../common/images/dds.js";
import type { Bytes } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { fileSource, memorySource, type Source } from "../files/sources.js";
import { DECODED } from "./image.js";
import { TEXTURE, TextureSource } from "./texture-source.js";

/** A picture that `DDSImageLoader` makes, which stays compressed where the driver allows. A new one is empty. */
export class DDSImage extends TextureSource {
  #width = 0;
  #height = 0;
  #texture: NativeRef | undefined;

  /** In pixels. */
  get width(): number {
    return alive(this).#width;
  }

  /** In pixels. */
  get height(): number {
    return alive(this).#height;
  }

  /** @internal */
  [DECODED](texture: NativeRef, width: number, height: number): this {
    this.#texture = texture;
    this.#width = width;
    this.#height = height;
    return this;
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    const texture = alive(this).#texture;
    if (!texture) throw new Error("this DDSImage is empty");
    return texture.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#texture?.release();
  }
}

function textureOfBlocks(blocks: Blocks): Handle {
  const { format, isSigned, width, height, levels, bytes } = blocks;
  // Shaders expect no negative texel.
  const compressed = isSigned ? 0 : world.createCompressedImage(format, width, height, levels, bytes);
  if (compressed) return compressed;
  const texels = decodeBlocks(blocks);
  if (texels instanceof Float32Array) return world.createFloatImage(texels, width, height);
  return world.createImage(texels, width, height);
}

function decode({ name, bytes }: Source): DDSImage {
  return explainingFailure(`Cannot load ${name}`, () => {
    const read = readDds(bytes);
    const { width, height } = read;
    const handle = "data" in read ? world.createImage(read.data, width, height) : textureOfBlocks(read);
    return new DDSImage()[DECODED](new NativeRef(handle), width, height);
  });
}

/** Loads DDS files: BC1 to BC7, and plain pixels such as BGRA. */
export const DDSImageLoader = {
  /** Loads a picture from a file. */
  loadFile(path: string): DDSImage {
    return decode(fileSource("DDSImageLoader.loadFile", "path", path));
  },

  /** Loads a picture from the bytes of a file. */
  loadMemory(buffer: Bytes): DDSImage {
    return decode(memorySource("DDSImageLoader.loadMemory", "buffer", buffer));
  },
};
