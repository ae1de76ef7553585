const originals = new Map<string, GLTFModel>();

export interface Placement {
  x: number;
  /** Default 0, the height of the lawn. */
  y?: number;
  z: number;
  /** Default 1. */
  size?: number;
  /** Radians about Y. Default 0. */
  turn?: number;
}

/** Adds a copy of one of assets/models. Each file is read once, and its copies share their meshes. */
export function place(parent: Object3D, name: string, { x, y = 0, z, size = 1, turn = 0 }: Placement): GLTFModel {
  const original = originals.get(name) ?? gltfLoader.loadModelFromFile(`assets/models/${name}.glb`);
  originals.set(name, original);
  const model = original.clone();
  model.setPosition(x, y, z);
  model.setScale(size, size, size);
  model.rotateY(turn);
  parent.add(model);
  return model;
}
