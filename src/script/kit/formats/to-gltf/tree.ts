import type { InstancedMesh, LOD, Mesh, Object3D, SkinnedMesh } from "three";
import { Matrix4 } from "three/src/math/Matrix4.js";
import type { Warn } from "../engine.js";
import { type NodePlace, writeClip } from "./clips.js";
import { cached, Document, type Json } from "./document.js";
import { Meshes, morphCountOf } from "./meshes.js";

function transformOf(object: Object3D): Json {
  if (object.matrixAutoUpdate && !object.pivot) {
    const { position, quaternion, scale } = object;
    return { translation: position.toArray(), rotation: quaternion.toArray(), scale: scale.toArray() };
  }
  return { matrix: object.matrix.elements };
}

/** Of a LOD, only the finest level. */
function childrenOf(object: Object3D): Object3D[] {
  const coarse = "isLOD" in object ? (object as LOD).levels.slice(1).map((level) => level.object) : [];
  return object.children.filter((child) => !coarse.includes(child));
}

class TreeWriter {
  readonly places = new Map<Object3D, NodePlace>();
  readonly roots: number[] = [];
  readonly #meshes: Meshes;
  readonly #skins = new Map<string, number>();
  /** From three's world to the model's space. */
  readonly #fromWorld = new Matrix4();

  constructor(
    private readonly file: Document,
    root: Object3D,
  ) {
    this.#meshes = new Meshes(file);
    root.updateWorldMatrix(true, true);
    if (root.parent) this.#fromWorld.copy(root.parent.matrixWorld).invert();
    this.#addNode(root, undefined);
    // The loop also visits what it adds, so that a deep tree needs no deep stack.
    for (const [object, { json }] of this.places) for (const child of childrenOf(object)) this.#addNode(child, json);
    for (const [object, place] of [...this.places]) this.#addContent(object, place);
  }

  #attach(json: Json, parent: Json | undefined): number {
    const index = this.file.add("nodes", json);
    (parent ? ((parent.children ??= []) as number[]) : this.roots).push(index);
    return index;
  }

  #addNode(object: Object3D, parent: Json | undefined, transform = transformOf(object)): NodePlace {
    if (!Object.values(transform).flat().every(Number.isFinite)) {
      throw new Error(`the position, rotation or scale of "${object.name}" is not finite`);
    }
    const json: Json = { name: object.name, ...transform, extras: this.file.extras(object) };
    if (!object.visible) this.file.extend(json, "KHR_node_visibility", { visible: false });
    const place = { index: this.#attach(json, parent), json, morphed: [] };
    this.places.set(object, place);
    return place;
  }

  #addContent(object: Object3D, place: NodePlace): void {
    if ("isSprite" in object || "isBatchedMesh" in object) {
      return this.file.warn(
        `a ${"isSprite" in object ? "Sprite" : "BatchedMesh"} cannot be converted, and is left out`,
      );
    }
    if (!("isMesh" in object || "isLine" in object || "isPoints" in object)) return;
    const mesh = object as Mesh;
    const draw = (json: Json, index: number, tint?: number[]) => {
      json.mesh = this.#meshes.get(mesh, tint);
      if (json.mesh === undefined || morphCountOf(mesh) === 0) return;
      json.weights = Array.from({ length: morphCountOf(mesh) }, (_, i) => mesh.morphTargetInfluences?.[i] ?? 0);
      place.morphed.push(index);
    };
    if ("isInstancedMesh" in object) {
      const { count, instanceMatrix, instanceColor } = object as InstancedMesh;
      for (let i = 0; i < Math.min(count, instanceMatrix.count); i++) {
        const copy: Json = { matrix: [...instanceMatrix.array.subarray(16 * i, 16 * i + 16)] };
        const tint = instanceColor ? [instanceColor.getX(i), instanceColor.getY(i), instanceColor.getZ(i)] : undefined;
        draw(copy, this.#attach(copy, place.json), tint);
      }
      return;
    }
    draw(place.json, place.index);
    if ((object as SkinnedMesh).skeleton?.bones.length > 0 && place.json.mesh !== undefined) {
      place.json.skin = this.#skinOf(object as SkinnedMesh);
    }
  }

  /** A bone that lies outside the tree joins the model where it stands. */
  #placeOf(bone: Object3D): NodePlace {
    const known = this.places.get(bone);
    if (known) return known;
    const { parent } = bone;
    bone.updateWorldMatrix(true, false);
    if (parent && "isBone" in parent) return this.#addNode(bone, this.#placeOf(parent).json);
    const holder: Json = { matrix: this.#fromWorld.clone().multiply(parent?.matrixWorld ?? new Matrix4()).elements };
    this.#attach(holder, undefined);
    return this.#addNode(bone, holder);
  }

  #skinOf({ skeleton, bindMatrix, bindMode, matrixWorld }: SkinnedMesh): number {
    // three's skeletons may have holes.
    const joints = Array.from(skeleton.bones, (bone) =>
      bone ? this.#placeOf(bone).index : this.#attach({}, undefined),
    );
    const matrices = new Float32Array(16 * joints.length);
    const moved = new Matrix4().copy(bindMatrix).invert().premultiply(matrixWorld);
    joints.forEach((_, i) => {
      const matrix = new Matrix4().multiplyMatrices(skeleton.boneInverses[i] ?? new Matrix4(), bindMatrix);
      const bone = skeleton.bones[i]?.matrixWorld;
      // A detached mesh carries its skin along, which glTF can only be told for the present pose.
      if (bindMode === "detached" && bone) matrix.premultiply(bone.clone().invert().multiply(moved).multiply(bone));
      matrix.toArray(matrices, 16 * i);
    });
    const add = () => this.file.add("skins", { joints, inverseBindMatrices: this.file.accessor(matrices, 16) });
    return cached(this.#skins, `${joints} ${matrices}`, add);
  }
}

/** A three.js tree as glTF. */
export function writeTree(root: Object3D, warn: Warn): Document {
  const file = new Document(warn);
  const { places, roots } = new TreeWriter(file, root);
  file.add("scenes", { nodes: roots, extras: places.get(root)?.json.extras });
  const clips = new Map<unknown, void>();
  for (const owner of places.keys()) {
    for (const clip of owner.animations) cached(clips, clip, () => writeClip(file, clip, owner, places));
  }
  return file;
}
