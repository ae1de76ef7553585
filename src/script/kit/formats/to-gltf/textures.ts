import type { Texture } from "three";
import * as constants from "three/src/constants.js";
import { Matrix3 } from "three/src/math/Matrix3.js";
import { cached, type Document, type Json } from "./document.js";
import { isEncoded, type Pixels, pixelsOf } from "./pixels.js";
import { writePng } from "./png.js";

/** three's UV sets keep their numbers. Those made for one material come after. */
export const UV_ATTRIBUTES = ["uv", "uv1", "uv2", "uv3"];

/** A UV set with a transform that KHR_texture_transform cannot express, so that meshes must hold its result. */
export interface BakedUvs {
  channel: number;
  matrix: Matrix3;
}

/** An image that is worked out from those of some textures. */
export interface Recipe {
  /** Tells it from others with the same sources. */
  name: string;
  sources: Texture[];
  make(): Pixels;
}

function samplerOf({ wrapS, wrapT, magFilter, minFilter }: Texture): Json {
  const glEnums: Record<number, number> = {
    [constants.RepeatWrapping]: 10497,
    [constants.ClampToEdgeWrapping]: 33071,
    [constants.MirroredRepeatWrapping]: 33648,
    [constants.NearestFilter]: 9728,
    [constants.LinearFilter]: 9729,
    [constants.NearestMipmapNearestFilter]: 9984,
    [constants.LinearMipmapNearestFilter]: 9985,
    [constants.NearestMipmapLinearFilter]: 9986,
    [constants.LinearMipmapLinearFilter]: 9987,
  };
  return { wrapS: glEnums[wrapS], wrapT: glEnums[wrapT], magFilter: glEnums[magFilter], minFilter: glEnums[minFilter] };
}

/** From a mesh's UVs as they are written, with v downwards, to a place in the image, from its first row. */
function uvTransformOf(texture: Texture): Matrix3 {
  if (texture.matrixAutoUpdate) texture.updateMatrix();
  const flip = new Matrix3().set(1, 0, 0, 0, -1, 1, 0, 0, 1);
  const matrix = new Matrix3().copy(texture.matrix).multiply(flip);
  return texture.flipY ? matrix.premultiply(flip) : matrix;
}

/** Nothing if the matrix shears, as three's does where a texture is both turned and stretched. */
function decompose({ elements: [a, b, , c, d, , u, v] }: Matrix3): Json | undefined {
  if (Math.abs(a * c + b * d) > 1e-9) return undefined;
  const rotation = a === 0 && b === 0 ? Math.atan2(c, d) : Math.atan2(-b, a);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return { offset: [u, v], rotation, scale: [a * cos - b * sin, c * sin + d * cos] };
}

export class Textures {
  readonly #images = new Map<string, number | undefined>();
  readonly #imageIds = new Map<unknown, number>();

  constructor(private readonly file: Document) {}

  /** A material's reference to a texture, or nothing if its image cannot be read. May add to `baked`. */
  use(texture: Texture | null | undefined, baked: BakedUvs[], isColor = false, recipe?: Recipe): Json | undefined {
    const source = texture ? this.#image(texture, isColor, recipe) : undefined;
    if (!texture || source === undefined) return undefined;
    const { file } = this;
    const sampler = file.add("samplers", samplerOf(texture));
    const { name, channel } = texture;
    const use: Json = { index: file.add("textures", { name, source, sampler }), texCoord: channel };

    const matrix = uvTransformOf(texture);
    const transform = decompose(matrix);
    if (!transform) {
      const known = baked.findIndex((set) => set.channel === channel && set.matrix.equals(matrix));
      use.texCoord = UV_ATTRIBUTES.length + (known >= 0 ? known : baked.push({ channel, matrix }) - 1);
    } else if (!matrix.equals(new Matrix3())) file.extend(use, "KHR_texture_transform", transform);
    return use;
  }

  #image(texture: Texture, isColor: boolean, recipe: Recipe | undefined): number | undefined {
    const ids = (recipe?.sources ?? [texture]).map(({ image, flipY, colorSpace }) => {
      const id = cached(this.#imageIds, image, () => this.#imageIds.size);
      return "isDataTexture" in texture || recipe ? [id, flipY, colorSpace, isColor] : id;
    });
    return cached(this.#images, `${recipe?.name} ${ids}`, () => {
      const { image } = texture;
      let name = texture.name;
      try {
        if (!image) throw new Error("it has no image");
        if (isEncoded(image)) name = image.name;
        const bytes =
          !recipe && isEncoded(image) ? image.encoded : writePng(recipe?.make() ?? pixelsOf(texture, isColor));
        if (bytes.length === 0) throw new Error("its file is empty");
        return this.file.add("images", { name, bufferView: this.file.view(bytes) });
      } catch (error) {
        this.file.warn(`the texture "${name}" is left out: ${(error as Error).message}`);
        return undefined;
      }
    });
  }
}
