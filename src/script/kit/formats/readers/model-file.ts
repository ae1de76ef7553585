import type { Texture } from "three";
import { RepeatWrapping } from "three/src/constants.js";
import { engine, type Warn } from "../engine.js";
import { cached } from "../to-gltf/document.js";
import type { EncodedImage } from "../to-gltf/pixels.js";
import { type Loaders, openLoaders } from "./open-loaders.js";

export const baseName = (path: string) => path.replace(/^.*[/\\]/s, "");
export const folderOf = (path: string) => path.slice(0, path.length - baseName(path).length);
const stemOf = (path: string) => path.replace(/\.\w*$/, "");

/** The text of a file in any encoding, with each line ending in \n. */
export function readText(path: string): string {
  return engine().fileLoader.loadTextFile(path).replace(/\r\n?/g, "\n");
}

/** A model's file, with the files that it names. */
export class ModelFile {
  /** Its file's name, without the extension. */
  readonly name: string;
  readonly three: Loaders;
  /** Returns true for a warning of three's loaders that need not be passed on. */
  intercept: (warning: string) => boolean = () => false;
  readonly #blobs = new Map<string, Uint8Array>();
  readonly #images = new Map<string, EncodedImage | undefined>();

  constructor(
    readonly path: string,
    readonly bytes: ArrayBuffer,
    readonly warn: Warn,
  ) {
    this.name = stemOf(baseName(path));
    this.three = openLoaders((warning) => this.intercept(warning) || warn(warning), this.#blobs);
  }

  /**
   * Reads the first of `names` that is found, as seen from `folder`. An absolute path is one on the author's
   * machine, so only its end counts.
   */
  readBeside(names: string[], folder = folderOf(this.path)): { path: string; bytes: ArrayBuffer } | undefined {
    const home = folderOf(this.path);
    const candidates = names.flatMap((name) => {
      const path = name.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
      const base = baseName(path);
      const ends = [
        base,
        path.split("/").slice(-2).join("/"),
        `textures/${base}`,
        `${this.name}.fbm/${base}`,
        `../textures/${base}`,
      ];
      return [...(/^(\/|\w+:)/.test(path) ? [] : [folder + path]), folder + base, ...ends.map((end) => home + end)];
    });
    for (const path of new Set(candidates)) {
      try {
        return { path, bytes: engine().fileLoader.loadBinaryFile(path) };
      } catch {
        // The next place may have it.
      }
    }
    return undefined;
  }

  /** A repeating texture. Its image is null, and has been warned of, if it is missing. `names` are its spellings. */
  texture(names: string[], folder?: string): Texture {
    const texture = new this.three.Texture(
      cached(this.#images, `${folder} ${names[0]}`, () => this.#image(names, folder)) ?? null,
    );
    texture.wrapS = texture.wrapT = RepeatWrapping;
    return texture;
  }

  #image(names: string[], folder: string | undefined): EncodedImage | undefined {
    const [url] = names;
    const isEmbedded = /^(blob|data):/.test(url);
    const name = isEmbedded ? `embedded ${this.#images.size}` : baseName(url);
    try {
      if (url.startsWith("data:")) {
        return { encoded: Uint8Array.from(atob(url.slice(url.indexOf(",") + 1)), (byte) => byte.charCodeAt(0)), name };
      }
      if (isEmbedded) return { encoded: this.#blobs.get(url) ?? new Uint8Array(), name };
      // Packs often convert their textures, and leave the old names in the models.
      const converted = ["png", "jpg"].map((extension) => `${stemOf(url)}.${extension}`);
      const isForeign = /\.(dds|psd|tiff?|exr)$/i.test(url);
      const found = this.readBeside(isForeign ? [...converted, ...names] : [...names, ...converted], folder);
      if (!found) throw new Error("there is no such file beside the model");
      return { encoded: new Uint8Array(found.bytes), name };
    } catch (error) {
      this.warn(`the texture "${isEmbedded ? name : url}" is left out: ${(error as Error).message}`);
      return undefined;
    }
  }
}
