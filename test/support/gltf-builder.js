const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

/** Counter-clockwise in XY, facing +Z. */
export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

function padded(bytes, filler) {
  return Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);
}

function words(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

/** Writes glTF files for tests. It checks nothing, so it can write faulty ones; `json` may be edited freely. */
export class GltfBuilder {
  #parts = [];
  #length = 0;

  constructor(json = {}) {
    this.json = { asset: { version: "2.0" }, ...json };
  }

  /** Appends to a top-level list, such as "nodes", and returns the index. */
  add(list, item) {
    return (this.json[list] ??= []).push(item) - 1;
  }

  /** A buffer view of a typed array's bytes. */
  view(array, properties = {}) {
    const byteOffset = this.#length;
    this.#parts.push(padded(Buffer.from(array.buffer, array.byteOffset, array.byteLength), 0));
    this.#length += this.#parts.at(-1).length;
    return this.add("bufferViews", { buffer: 0, byteOffset, byteLength: array.byteLength, ...properties });
  }

  /** An accessor with a view of its own. A plain array is stored as floats. */
  accessor(type, values, properties = {}) {
    const array = Array.isArray(values) ? Float32Array.from(values) : values;
    const componentType = COMPONENT_TYPES[array.constructor.name];
    const count = array.length / WIDTHS[type];
    return this.add("accessors", { bufferView: this.view(array), componentType, type, count, ...properties });
  }

  /** Adds a node with a mesh of one primitive, by default TRIANGLE, and returns the node's index. */
  meshNode({ attributes = {}, ...primitive } = {}, node = {}, mesh = {}) {
    const POSITION = attributes.POSITION ?? this.accessor("VEC3", TRIANGLE);
    const primitives = [{ attributes: { ...attributes, POSITION }, ...primitive }];
    return this.add("nodes", { mesh: this.add("meshes", { primitives, ...mesh }), ...node });
  }

  /** A texture of an image file's bytes, or of a URI. */
  texture(source, properties = {}) {
    const image = typeof source === "string" ? { uri: source } : { bufferView: this.view(source) };
    return this.add("textures", { source: this.add("images", image), ...properties });
  }

  /** An animation from tracks of { node, path, input, output, interpolation }; input and output are accessors. */
  animation(name, tracks) {
    const samplers = tracks.map(({ input, output, interpolation }) => ({ input, output, interpolation }));
    const channels = tracks.map(({ node, path }, sampler) => ({ sampler, target: { node, path } }));
    return this.add("animations", { name, samplers, channels });
  }

  /** The contents of buffer 0. */
  binary() {
    return Buffer.concat(this.#parts);
  }

  /** The text of a .gltf whose buffer is at `uri`, by default a data URI. */
  gltf(uri = `data:application/octet-stream;base64,${this.binary().toString("base64")}`) {
    return JSON.stringify(this.#withBuffer({ uri }), null, 1);
  }

  /** The bytes of a .glb, which fill their ArrayBuffer. */
  glb() {
    const json = padded(Buffer.from(JSON.stringify(this.#withBuffer({}))), " ");
    const chunks = [words(json.length), Buffer.from("JSON"), json];
    if (this.#length > 0) chunks.push(words(this.#length), Buffer.from("BIN\0"), this.binary());
    const body = Buffer.concat(chunks);
    return new Uint8Array(Buffer.concat([Buffer.from("glTF"), words(2, 12 + body.length), body]));
  }

  #withBuffer(properties) {
    return this.#length > 0 ? { buffers: [{ byteLength: this.#length, ...properties }], ...this.json } : this.json;
  }
}
