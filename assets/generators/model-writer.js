import { Document, NodeIO } from "@gltf-transform/core";
import { Color } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";

/**
 * @import { Node, GLTF, TypedArray } from "@gltf-transform/core"
 * @import { Shape } from "./shapes.js"
 * @typedef {{name: string, roughness: number, metalness?: number, emissive?: number}} Finish Colour is per vertex.
 * @typedef {[Finish, Shape[]]} Layer The painted shapes that share a material.
 */

/** Rounding keeps the last bits of `Math`, which differ between versions of Node, out of the files. */
const GRID = 2 ** 14;

/** Collects meshes and clips, and writes them as a .glb. */
export class ModelWriter {
  document = new Document();
  scene = this.document.createScene();
  #buffer = this.document.createBuffer();

  /** @param {GLTF.AccessorType} type @param {TypedArray} array */
  #accessor(type, array) {
    return this.document.createAccessor().setType(type).setArray(array).setBuffer(this.#buffer);
  }

  /** @param {GLTF.AccessorType} type @param {ArrayLike<number>} values */
  floats(type, values) {
    // Adding zero turns -0 into 0.
    const rounded = Float32Array.from(values, (value) => Math.round(value * GRID) / GRID + 0);
    return this.#accessor(type, rounded);
  }

  /** @param {Finish} finish */
  #material({ name, roughness, metalness = 0, emissive = 0 }) {
    const [red, green, blue] = new Color(emissive).toArray().map((value) => Number(value.toFixed(4)));
    const material = this.document.createMaterial(name).setEmissiveFactor([red, green, blue]);
    return material.setRoughnessFactor(roughness).setMetallicFactor(metalness);
  }

  /** @param {Layer} layer @param {string[]} morphNames */
  #primitive([finish, shapes], morphNames) {
    const { attributes, index, morphAttributes } = mergeGeometries(shapes);
    const colours = Uint16Array.from({ length: attributes.color.count * 4 }, (_, i) =>
      i % 4 === 3 ? 0xffff : Math.round(attributes.color.getComponent(i >> 2, i % 4) * 1023) * 64,
    );
    const primitive = this.document
      .createPrimitive()
      .setMaterial(this.#material(finish))
      .setIndices(index && this.#accessor("SCALAR", Uint16Array.from(index.array)))
      .setAttribute("POSITION", this.floats("VEC3", attributes.position.array))
      .setAttribute("NORMAL", this.floats("VEC3", attributes.normal.array))
      .setAttribute("COLOR_0", this.#accessor("VEC4", colours).setNormalized(true));
    if (attributes.skinIndex) {
      primitive.setAttribute("JOINTS_0", this.#accessor("VEC4", Uint8Array.from(attributes.skinIndex.array)));
      const weights = this.#accessor("VEC4", Uint8Array.from(attributes.skinWeight.array));
      primitive.setAttribute("WEIGHTS_0", weights.setNormalized(true));
    }
    morphNames.forEach((name, i) => {
      const target = this.document.createPrimitiveTarget(name);
      for (const key of /** @type {const} */ (["position", "normal"])) {
        const offsets = morphAttributes[key]?.[i].array.map((value, at) => value - attributes[key].array[at]);
        if (offsets) target.setAttribute(key.toUpperCase(), this.floats("VEC3", offsets));
      }
      primitive.addTarget(target);
    });
    return primitive;
  }

  /** Adds a node with a mesh of the same name. @param {string} name @param {Layer[]} layers @param {string[]} morphNames */
  addMesh(name, layers, morphNames = []) {
    const mesh = this.document.createMesh(name).setWeights(morphNames.map(() => 0));
    for (const layer of layers) mesh.addPrimitive(this.#primitive(layer, morphNames));
    const node = this.document.createNode(name).setMesh(mesh);
    this.scene.addChild(node);
    return node;
  }

  /**
   * Adds a clip of evenly spaced keys.
   * @param {string} name
   * @param {number} seconds
   * @param {{node: Node, path: "translation" | "rotation" | "weights", keys: number[][]}[]} tracks Of equal length.
   */
  addClip(name, seconds, tracks) {
    const clip = this.document.createAnimation(name);
    const times = tracks[0].keys.map((_, i, keys) => (i / (keys.length - 1)) * seconds);
    const input = this.#accessor("SCALAR", Float32Array.from(times));
    for (const { node, path, keys } of tracks) {
      const type = /** @type {const} */ ({ translation: "VEC3", rotation: "VEC4", weights: "SCALAR" })[path];
      const sampler = this.document.createAnimationSampler().setInput(input).setOutput(this.floats(type, keys.flat()));
      const channel = this.document.createAnimationChannel().setTargetNode(node).setTargetPath(path);
      clip.addSampler(sampler).addChannel(channel.setSampler(sampler));
    }
  }

  toBytes() {
    this.document.getRoot().setDefaultScene(this.scene);
    return new NodeIO().writeBinary(this.document);
  }
}

/** A .glb of one still mesh. @param {string} name @param {Layer[]} layers */
export function stillModel(name, layers) {
  const writer = new ModelWriter();
  writer.addMesh(name, layers);
  return writer.toBytes();
}

/** Gives a shape a morph target for each of `forms`, which have its vertices. @param {Shape} shape @param {Shape[]} forms */
export function withMorphs(shape, forms) {
  shape.morphAttributes.position = forms.map((form) => form.attributes.position.clone());
  shape.morphAttributes.normal = forms.map((form) => form.attributes.normal.clone());
  return shape;
}
