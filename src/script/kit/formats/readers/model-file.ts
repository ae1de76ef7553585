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

function bytesOf(content: ArrayBuffer | string): Uint8Array {
  if (typeof content !== "string") return new Uint8Array(content);
  // A text file has it in pieces, each with its own padding.
  return Uint8Array.from(
    content
      .split(/[",]+/)
      .map((piece) => atob(piece))
      .join(""),
    (byte) => byte.charCodeAt(0),
  );
}

/** A model's file, with the files that it names. */
export class ModelFile {
  /** Its file's name, without the extension. */
  readonly name: string;
  readonly three: Loaders;
  /** Returns true for a warning of three's loaders that need not be passed on. */
  intercept: (warning: string) => boolean = () => false;
  readonly #images = new Map<string, EncodedImage | null>();

  constructor(
    readonly path: string,
    readonly bytes: ArrayBuffer,
    readonly warn: Warn,
  ) {
    this.name = stemOf(baseName(path));
    this.three = openLoaders((warning) => this.intercept(warning) || warn(warning));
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

  /**
   * A repeating texture. Its image is null, and has been warned of, if it is missing. `names` are the spellings of its
   * path, and `embedded` is its file, maybe in base64, if the model holds that.
   */
  texture(names: string[], folder?: string, embedded?: ArrayBuffer | string): Texture {
    const image = cached(this.#images, `${folder} ${names[0]}`, () => {
      try {
        return { encoded: embedded ? bytesOf(embedded) : this.#findImage(names, folder), name: baseName(names[0]) };
      } catch (error) {
        this.warn(`the texture "${names[0]}" is left out: ${(error as Error).message}`);
        return null;
      }
    });
    const texture = new this.three.Texture(image);
    texture.wrapS = texture.wrapT = RepeatWrapping;
    return texture;
  }

  #findImage(names: string[], folder: string | undefined): Uint8Array {
    // Packs often convert their textures, and leave the old names in the models.
    const converted = ["png", "jpg"].map((extension) => `${stemOf(names[0])}.${extension}`);
    const isForeign = /\.(dds|psd|tiff?|exr)$/i.test(names[0]);
    const found = this.readBeside(isForeign ? [...converted, ...names] : [...names, ...converted], folder);
    if (!found) throw new Error("there is no such file beside the model");
    return new Uint8Array(found.bytes);
  }
}
