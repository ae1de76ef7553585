import type { ImageData, SamplerData } from "../addon/descriptors.js";
import { decodeUnlessNative } from "../images/decode.js";
import type { PendingTextureUse } from "./extension.js";
import type { GltfFile } from "./file.js";
import { JsonObject, messageOf } from "./json.js";
import { baseName, isDataUri, pathOfUri } from "./uri.js";

const NEAREST = 9728;
const LINEAR = 9729;
const NEAREST_MIPMAP_NEAREST = 9984;
const LINEAR_MIPMAP_NEAREST = 9985;
const NEAREST_MIPMAP_LINEAR = 9986;
const LINEAR_MIPMAP_LINEAR = 9987;
const REPEAT = 10497;
const CLAMP_TO_EDGE = 33071;
const MIRRORED_REPEAT = 33648;

/** The values that each property may take; the first is its default. */
const SAMPLER_CHOICES = {
  magFilter: [LINEAR, NEAREST],
  minFilter: [
    LINEAR_MIPMAP_LINEAR,
    NEAREST_MIPMAP_LINEAR,
    LINEAR_MIPMAP_NEAREST,
    NEAREST_MIPMAP_NEAREST,
    LINEAR,
    NEAREST,
  ],
  wrapS: [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT],
  wrapT: [REPEAT, CLAMP_TO_EDGE, MIRRORED_REPEAT],
};

function fileNamesOf(image: JsonObject): string[] {
  const uri = image.string("uri", "");
  if (isDataUri(uri)) return [];
  const path = pathOfUri(uri);
  return [path, baseName(path)];
}

/** Reads materials' texture references, and then the images that they turned out to use. */
export class Textures {
  private readonly textures: JsonObject[];
  private readonly samplers: JsonObject[];
  /** By the index of each image in use. */
  private readonly textureNames = new Map<number, Set<string>>();

  constructor(private readonly file: GltfFile) {
    this.textures = file.json.objects("textures");
    this.samplers = file.json.objects("samplers");
  }

  /** Nothing where the texture has no image. */
  readUse(reference: JsonObject): PendingTextureUse | undefined {
    const { file } = this;
    const texture = reference.follow("index", this.textures);
    const image = this.imageOf(texture);
    if (image === undefined) {
      file.warn(`${texture.path} has no image in a supported format and is left out`);
      return undefined;
    }
    this.textureNames.set(image, (this.textureNames.get(image) ?? new Set<string>()).add(texture.name));

    const pending: PendingTextureUse = {
      use: { image, sampler: this.samplerOf(texture), uvSet: 0 },
      texCoord: reference.integer("texCoord", 0),
    };
    for (const [extension, json] of file.extensionsOf(reference)) {
      extension.textureUse?.(json, { file, owner: reference, pending });
    }
    return pending;
  }

  readImages(): ImageData[] {
    return this.file.images.map((image, index) => {
      const textureNames = this.textureNames.get(index);
      const names = new Set([image.name, ...(textureNames ?? []), ...fileNamesOf(image)]);
      names.delete("");
      if (names.size === 0) names.add(image.path);
      const { decodedImages } = this.file;
      const pixels = decodedImages.get(index);
      const data = { names: [...names], bytes: new Uint8Array(), ...(pixels && { pixels }) };
      return textureNames && !decodedImages.has(index) ? { ...data, ...this.contentOf(image, data.names[0]) } : data;
    });
  }

  /** The file's bytes if they are for the addon to decode, and else its pixels, or nothing but a warning. */
  private contentOf(image: JsonObject, name: string): Partial<ImageData> {
    const bytes = this.bytesOf(image);
    try {
      const pixels = decodeUnlessNative(bytes, (size) => this.file.budget.spend(size, image));
      return pixels ? { pixels } : { bytes };
    } catch (error) {
      this.file.warn(`cannot load the texture ${name}: ${messageOf(error)}`);
      return {};
    }
  }

  private imageOf(texture: JsonObject): number | undefined {
    const { file } = this;
    for (const [extension, json] of file.extensionsOf(texture)) {
      const image = extension.texture?.(json, { file, owner: texture });
      if (image !== undefined) return image;
    }
    if (!texture.has("source")) return undefined;
    return file.tolerate("it is ignored", () => texture.index("source", file.images));
  }

  private samplerOf(texture: JsonObject): SamplerData {
    const declared = texture.has("sampler")
      ? this.file.tolerate("the default is used", () => texture.follow("sampler", this.samplers))
      : undefined;
    const sampler = declared ?? new JsonObject({}, "");
    const read = (key: keyof typeof SAMPLER_CHOICES) => {
      const choices = SAMPLER_CHOICES[key];
      const value = sampler.number(key, choices[0]);
      if (choices.includes(value)) return value;
      this.file.warn(`${sampler.pathOf(key)} is ${value}, which glTF does not allow; the default is used`);
      return choices[0];
    };
    return { magFilter: read("magFilter"), minFilter: read("minFilter"), wrapS: read("wrapS"), wrapT: read("wrapT") };
  }

  private bytesOf(image: JsonObject): Uint8Array {
    const { file } = this;
    if (image.has("bufferView")) return file.imageBytes(image);
    return file.tolerate("the model is drawn without this texture", () => file.imageBytes(image)) ?? new Uint8Array();
  }
}
