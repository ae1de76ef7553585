import type { ImageData } from "../addon/descriptors.js";
import { describeKind, kindOf } from "../disk/file-kinds.js";
import { Accessors } from "./accessors.js";
import { Budget } from "./budget.js";
import { openContainer } from "./container.js";
import type { Extension } from "./extension.js";
import { GltfError, type JsonObject, messageOf } from "./json.js";
import { memo } from "./memo.js";
import { isDataUri, loadUri, pathOfUri, plainBytes, type ReadUri } from "./uri.js";

const MAX_PADDING = 3;

/** An opened file: its JSON, and its binary data, which is loaded and checked on first use. */
export class GltfFile {
  readonly json: JsonObject;
  readonly buffers: JsonObject[];
  readonly bufferViews: JsonObject[];
  readonly images: JsonObject[];
  readonly accessors: Accessors;
  readonly budget = new Budget();
  readonly warnings = new Set<string>();
  /** By primitive: a decompressor's triangle list, which stands in for `indices` and `mode`. */
  readonly decodedTriangles = new Map<JsonObject, Uint32Array>();
  /** By index: the images that extensions decoded, or failed to. */
  readonly decodedImages = new Map<number, ImageData["pixels"]>();

  private readonly binary?: Uint8Array;
  private readonly bytesByUri = new Map<string, Uint8Array>();
  private readonly bytesByOwner = new Map<JsonObject, Uint8Array>();

  constructor(
    bytes: Uint8Array,
    private readonly readUri: ReadUri,
    private readonly supported: readonly Extension[],
  ) {
    ({ json: this.json, binary: this.binary } = openContainer(plainBytes(bytes), (message) => this.warn(message)));
    this.budget.earn(bytes.length);
    this.checkExtensions();
    this.buffers = this.json.objects("buffers");
    this.bufferViews = this.json.objects("bufferViews");
    this.images = this.json.objects("images");
    this.accessors = new Accessors(this.json.objects("accessors"), this);
  }

  /** The same words are reported once. */
  warn(message: string): void {
    this.warnings.add(message);
  }

  /** The supported extensions that `owner` carries, each with its JSON. */
  extensionsOf(owner: JsonObject): [Extension, JsonObject][] {
    if (!owner.has("extensions")) return [];
    const carried = owner.object("extensions");
    return this.supported.filter(({ name }) => carried.has(name)).map((found) => [found, carried.object(found.name)]);
  }

  /** The bytes behind a buffer's or an image's `uri`. */
  uriBytes(owner: JsonObject): Uint8Array {
    const uri = owner.string("uri");
    try {
      if (isDataUri(uri)) return loadUri(uri, this.readUri);
      return memo(this.bytesByUri, uri, () => {
        const bytes = loadUri(uri, this.readUri);
        this.budget.earn(bytes.length);
        return bytes;
      });
    } catch (error) {
      return owner.fail(`${describeSource(owner)} cannot be read: ${messageOf(error)}`);
    }
  }

  imageBytes(image: JsonObject): Uint8Array {
    if (image.has("bufferView")) return this.viewBytes(image.follow("bufferView", this.bufferViews));
    const bytes = this.uriBytes(image);
    return bytes.length > 0 ? bytes : image.fail(`${describeSource(image)} is empty`);
  }

  /** For a part that the model can do without: a fault in it becomes a warning that ends with `outcome`. */
  tolerate<T>(outcome: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof GltfError)) throw error;
      this.warn(`${error.message}; ${outcome}`);
      return undefined;
    }
  }

  viewBytes(view: JsonObject): Uint8Array {
    return memo(this.bytesByOwner, view, () => {
      for (const [extension, json] of this.extensionsOf(view)) {
        if (extension.bufferView) return extension.bufferView(json, { file: this, owner: view });
      }
      return this.rangeBytes(view);
    });
  }

  /** The bytes that an object's `buffer`, `byteOffset` and `byteLength` select. */
  rangeBytes(range: JsonObject): Uint8Array {
    const buffer = range.follow("buffer", this.buffers);
    const bytes = memo(this.bytesByOwner, buffer, () => this.loadBuffer(buffer));
    const start = range.integer("byteOffset", 0);
    const end = start + range.integer("byteLength");
    if (end > bytes.length) range.fail(`ends at byte ${end}, but ${buffer.path} has ${bytes.length} bytes`);
    return bytes.subarray(start, end);
  }

  private loadBuffer(buffer: JsonObject): Uint8Array {
    const embedded = buffer === this.buffers[0] ? this.binary : undefined;
    const bytes = buffer.has("uri") ? this.uriBytes(buffer) : embedded;
    if (!bytes) return buffer.fail("has no uri, and no binary chunk stands for it");
    const length = buffer.integer("byteLength");
    // Vertex data may begin like anything, so a buffer that is long enough is only tested for what servers and Git leave.
    const kind = bytes.length === length ? undefined : kindOf(bytes);
    if (kind && (kind.isStandIn || bytes.length + MAX_PADDING < length)) {
      buffer.fail(`${describeSource(buffer)} is not the model's data but ${describeKind(kind, "model")}`);
    }
    // Some exporters count padding that they do not write.
    if (bytes.length + MAX_PADDING < length) {
      buffer.fail(`${describeSource(buffer)} is truncated: byteLength is ${length}, but it has ${bytes.length} bytes`);
    }
    return bytes;
  }

  private checkExtensions(): void {
    const unknown = (key: string) =>
      this.json.strings(key).filter((name) => !this.supported.some((extension) => extension.name === name));
    const required = unknown("extensionsRequired");
    if (required.length > 0) {
      throw new GltfError(`extensionsRequired lists what is not supported: ${required.join(", ")}`);
    }
    for (const name of unknown("extensionsUsed")) this.warn(`the extension ${name} is not supported and is ignored`);
  }
}

function describeSource(owner: JsonObject): string {
  if (!owner.has("uri")) return "(the binary chunk)";
  const uri = owner.string("uri");
  if (isDataUri(uri)) return "(a data URI)";
  return `("${pathOfUri(uri)}")`;
}
