import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";
import type { ClipData, NodeData, TrackData } from "../../../common/addon/descriptors.js";
import type { BoundClip } from "../animation/bound-clip.js";
import { world } from "../core/engine.js";
import { NativeRef, withRefs } from "../core/native-ref.js";
import { createAsset } from "./model-shape.js";
import { ModelTemplate } from "./model-template.js";

const IDENTITY = new Matrix4();

function matrixOf({ translation, rotation, scale }: NodeData): Matrix4 {
  return new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale));
}

/** The nodes that a subtree needs, in their order: its own, its skins' joints, and those above that move them. */
function neededNodes({ tree, outline: { nodes, skins } }: ModelTemplate, top: number, own: Set<number>) {
  const posed = new Set(own);
  for (const skin of new Set(Array.from(own, (node) => nodes[node].skin))) {
    for (const joint of skin === undefined ? [] : skins[skin].joints) {
      for (const above of tree.lineOf(joint)) {
        if (posed.has(above) && !own.has(above)) break;
        posed.add(above);
      }
    }
  }
  const line = [...tree.lineOf(top)];
  const highest = line.findLastIndex((node) => posed.has(node) || !matrixOf(nodes[node]).equals(IDENTITY));
  return { posed, sources: [...new Set([...posed, ...line.slice(0, highest + 1)])].sort((a, b) => a - b) };
}

function shifted(track: TrackData, shift: Vector3): TrackData {
  // Tangents are differences, and stay.
  const isValue = (i: number) => track.interpolation !== "CUBICSPLINE" || Math.floor(i / 3) % 3 === 1;
  return { ...track, values: track.values.map((value, i) => (isValue(i) ? value + shift.getComponent(i % 3) : value)) };
}

/** Numbers values in the order in which they first come. */
function numbering(values: Iterable<number | undefined>): Map<number, number> {
  const distinct = [...new Set(values)].filter((value) => value !== undefined);
  return new Map(distinct.map((value, index) => [value, index]));
}

/** A template of one node and those under it, with that node at the origin. `sources` tells which node each was. */
export function excerptOf(whole: ModelTemplate, top: number, allClips: readonly BoundClip[]) {
  const { outline, tree, rig, shape } = whole;
  const own = new Set(tree.subtree(top));
  const worn = new Set(whole.shape.parts.flatMap(({ node, material }) => (own.has(node) ? material : [])));
  for (const { node, pointer } of whole.pointers) if (worn.has(pointer.index ?? -1)) own.add(node);
  const { posed, sources } = neededNodes(whole, top, own);
  const places = numbering(sources);
  const placeOf = (node: number) => places.get(node) ?? -1;
  const meshPlaces = numbering(Array.from(own, (node) => outline.nodes[node].mesh));
  const skinPlaces = numbering(Array.from(own, (node) => outline.nodes[node].skin));
  const shift = new Vector3();
  for (const above of tree.lineOf(top)) shift.applyMatrix4(matrixOf(outline.nodes[above]));
  shift.negate();

  const nodes = sources.map((source): NodeData => {
    const node = outline.nodes[source];
    const parent = placeOf(node.parent);
    const translation = parent < 0 ? new Vector3(...node.translation).add(shift).toArray() : node.translation;
    const place = { name: rig.nodeNames[source], parent, translation, rotation: node.rotation, scale: node.scale };
    if (!own.has(source)) return { ...place, weights: [], unlisted: true };
    return { ...node, ...place, mesh: meshPlaces.get(node.mesh ?? -1), skin: skinPlaces.get(node.skin ?? -1) };
  });
  const skins = Array.from(skinPlaces.keys(), (skin) => ({
    ...outline.skins[skin],
    joints: outline.skins[skin].joints.map(placeOf),
  }));
  const clips = allClips.flatMap(({ data }): ClipData[] => {
    const tracks = data.tracks
      .filter(({ node, path }) => (path === "weights" ? own : posed).has(node))
      .map((track) => ({ ...track, node: placeOf(track.node) }))
      .map((track) => (track.path === "translation" && nodes[track.node].parent < 0 ? shifted(track, shift) : track));
    return tracks.length > 0 ? [{ ...data, tracks }] : [];
  });
  const ofMeshes = <T>(list: readonly T[]) => Array.from(meshPlaces.keys(), (mesh) => list[mesh]);
  const excerpt = {
    ...outline,
    ...{ nodes, skins, clips, extras: outline.nodes[top].extras },
    ...{ meshes: ofMeshes(outline.meshes), morphNames: ofMeshes(outline.morphNames) },
  };

  return withRefs((hold) => {
    const parts = shape.parts.flatMap((part, index) => {
      if (!own.has(part.node)) return [];
      const geometry = hold(new NativeRef(world.geometryOfPart(shape.asset.handle, index)));
      return { ...part, geometry, node: placeOf(part.node), skin: skinPlaces.get(part.skin) ?? -1 };
    });
    const asset = createAsset(nodes, skins, parts, shape.materials);
    hold(asset);
    return { template: new ModelTemplate(excerpt, { ...shape, asset, parts }), sources };
  });
}
