import type { NodeData } from "../../../common/addon/descriptors.js";

/** How a file's nodes nest, by their indices. */
export class NodeTree {
  #children: number[][] | undefined;

  constructor(private readonly nodes: readonly NodeData[]) {}

  childrenOf(node: number): readonly number[] {
    if (!this.#children) {
      const children = (this.#children = this.nodes.map((): number[] => []));
      this.nodes.forEach(({ parent }, index) => children[parent]?.push(index));
    }
    return this.#children[node];
  }

  /** The node and all under it, parents first. */
  subtree(top: number): number[] {
    const found: number[] = [];
    const waiting = [top];
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      found.push(node);
      for (const child of this.childrenOf(node).toReversed()) waiting.push(child);
    }
    return found;
  }

  /** The node, its parent, and so on up. */
  *lineOf(node: number): Generator<number> {
    for (let above = node; above >= 0; above = this.nodes[above].parent) yield above;
  }
}
