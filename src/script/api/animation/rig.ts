import type { ClipData, NodeData } from "../../../common/addon/descriptors.js";
import { string, unknownName } from "../core/checks.js";
import type { NamedClip, Target } from "./clip.js";

function indexByName(names: readonly (string | undefined)[]): Map<string, number[]> {
  const indices = new Map<string, number[]>();
  names.forEach((name, index) => {
    if (name !== undefined && !indices.get(name)?.push(index)) indices.set(name, [index]);
  });
  return indices;
}

/** Translates between the indices of one model's nodes and the names by which clips and frames travel. */
export class Rig {
  readonly nodeNames: readonly string[];
  /** For each node that has morph targets, or holds what a pointer animates. */
  readonly #meshNames: readonly (string | undefined)[];
  readonly #ownNames: readonly string[];
  readonly #byNodeName: Map<string, number[]>;
  readonly #byMeshName: Map<string, number[]>;

  constructor({ nodes, meshes }: { nodes: readonly NodeData[]; meshes: readonly { name: string }[] }) {
    this.nodeNames = nodes.map(({ name }, index) => name || `node_${index}`);
    this.#meshNames = nodes.map(({ name, mesh, weights, pointer }) =>
      pointer ? name : mesh === undefined || weights.length === 0 ? undefined : meshes[mesh].name || `mesh_${mesh}`,
    );
    this.#ownNames = this.nodeNames.filter((_, index) => !nodes[index].pointer);
    this.#byNodeName = indexByName(this.nodeNames);
    this.#byMeshName = indexByName(this.#meshNames);
  }

  findNode(name: string): number | undefined {
    return this.#byNodeName.get(name)?.[0];
  }

  /** As `findNode`, for a script's argument. A wrong name is an error that lists the right ones. */
  requireNode(where: string, name: string, value: unknown): number {
    const node = this.findNode(string(where, name, value));
    if (node === undefined) throw unknownName(where, name, "nodes", this.#ownNames, value);
    return node;
  }

  /**
   * Calls `visit` for each node that an item acts on. Items that repeat a name go to the nodes of that name in turn.
   * Weights go to all the remaining nodes with their mesh too, so that one track moves every copy of it.
   */
  match<T extends Target>(items: readonly T[], visit: (item: T, node: number) => void): void {
    const turns = new Map<string, number>();
    for (const item of items) {
      const isMorph = item.path === "weights";
      const nodes = (isMorph ? this.#byMeshName : this.#byNodeName).get(item.name);
      if (!nodes) continue;
      const key = `${item.path} ${item.name}`;
      const turn = turns.get(key) ?? 0;
      turns.set(key, turn + 1);
      for (const node of nodes.slice(turn, isMorph ? undefined : turn + 1)) visit(item, node);
    }
  }

  bind({ name, duration, tracks }: NamedClip): ClipData {
    const clip: ClipData = { name, duration, tracks: [] };
    this.match(tracks, (track, node) => clip.tracks.push({ ...track, node }));
    return clip;
  }

  /** Tracks come in the order of their nodes, which is the order in which `match` deals out repeated names. */
  unbind({ name, duration, tracks }: ClipData): NamedClip {
    const named = [...tracks]
      .sort((a, b) => a.node - b.node)
      .map(({ node, ...track }) => ({
        ...track,
        name: (track.path === "weights" ? this.#meshNames : this.nodeNames)[node] ?? "",
      }));
    return { name, duration, tracks: named };
  }
}
