import type { JsonObject } from "./json.js";

const MAX_NODES = 2 ** 20;

export interface PlacedNode {
  json: JsonObject;
  /** An index into `Hierarchy.nodes`; -1 at a root. */
  parent: number;
  inScene: boolean;
}

export interface Hierarchy {
  /** Depth first, so that parents come before their children; the scene's trees lead. */
  nodes: PlacedNode[];
  /** Where each of the file's nodes went in `nodes`. */
  places: number[];
  /** By a node's place: those of the children that were added to draw its mesh in its stead. */
  copies: Map<number, number[]>;
  /** The one that is shown, if the file has any. */
  scene: JsonObject | undefined;
}

function findParents(nodes: JsonObject[], children: number[][]): number[] {
  const parents = nodes.map(() => -1);
  children.forEach((list, parent) => {
    for (const child of list) {
      if (parents[child] >= 0 && parents[child] !== parent) {
        nodes[child].fail(`is a child of both nodes[${parents[child]}] and nodes[${parent}]`);
      }
      parents[child] = parent;
    }
  });
  return parents;
}

/** Without a default scene it is the first; without any, every tree is shown. */
function findScene(root: JsonObject): JsonObject | undefined {
  const scenes = root.objects("scenes");
  return scenes.length > 0 && root.has("scene") ? root.follow("scene", scenes) : scenes[0];
}

export function readHierarchy(root: JsonObject): Hierarchy {
  const declared = root.objects("nodes");
  if (declared.length > MAX_NODES) root.failAt("nodes", `lists ${declared.length}; the limit is ${MAX_NODES} nodes`);
  const children = declared.map((node) => node.indices("children", declared));
  const parents = findParents(declared, children);
  const scene = findScene(root);
  const sceneNodes = new Set(scene ? scene.indices("nodes", declared) : declared.keys());

  const nodes: PlacedNode[] = [];
  const places = declared.map(() => -1);
  const stack = [...sceneNodes, ...declared.keys()].filter((index) => parents[index] < 0).reverse();
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    if (places[index] >= 0) continue;
    const parent = parents[index] < 0 ? -1 : places[parents[index]];
    places[index] = nodes.length;
    nodes.push({
      json: declared[index],
      parent,
      inScene: sceneNodes.has(index) || (parent >= 0 && nodes[parent].inScene),
    });
    for (const child of children[index].toReversed()) stack.push(child);
  }

  // A node that no root leads to lies on a cycle or hangs from one; climbing far enough ends on it.
  let stray = places.indexOf(-1);
  if (stray >= 0) {
    for (let step = 0; step < declared.length; step++) stray = parents[stray];
    declared[stray].fail("is its own ancestor: the hierarchy has a cycle");
  }
  return { nodes, places, copies: new Map(), scene };
}
