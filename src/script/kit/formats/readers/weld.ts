import type { BufferAttribute, BufferGeometry, Mesh, Object3D } from "three";

/** For each vertex, the first that equals it in every attribute. */
function firstEquals(geometry: BufferGeometry): number[] {
  const attributes = Object.values(geometry.attributes) as BufferAttribute[];
  const all = [...attributes, ...(Object.values(geometry.morphAttributes).flat() as BufferAttribute[])];
  const areEqual = (a: number, b: number) =>
    all.every(({ array, itemSize }) => {
      for (let k = 0; k < itemSize; k++) if (array[a * itemSize + k] !== array[b * itemSize + k]) return false;
      return true;
    });
  const float = new Float32Array(1);
  const bits = new Int32Array(float.buffer);
  const hashOf = (vertex: number) => {
    let hash = 0;
    for (const { array, itemSize } of attributes) {
      for (let k = 0; k < itemSize; k++) {
        // Adding 0 makes -0 hash as 0 does.
        float[0] = array[vertex * itemSize + k] + 0;
        hash = Math.imul(hash ^ bits[0], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
    }
    return hash;
  };

  // A vertex that finds its slot taken by a different one just stays apart, so no file can make this slow.
  const count = Math.floor(geometry.attributes.position.count);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * count + 1))).fill(-1);
  return Array.from({ length: count }, (_, vertex) => {
    const slot = hashOf(vertex) & (slots.length - 1);
    if (slots[slot] < 0 || !areEqual(slots[slot], vertex)) slots[slot] = vertex;
    return slots[slot];
  });
}

/** three's loaders give each triangle three vertices of its own. Shared ones are skinned and drawn several times faster. */
export function weldMeshes(root: Object3D): void {
  root.traverse((object) => {
    const { isMesh, geometry } = object as Mesh;
    if (isMesh && !geometry.index && geometry.attributes.position) geometry.setIndex(firstEquals(geometry));
  });
}
