// Three.V8's file of a hierarchy, little-endian: an i32 count of parts, and for each an i32 count of triangles. A
// triangle with the corners a, b and c is twelve f32: a, a - b, c - a, and the cross product of those two.

const TRIANGLE_BYTES = 48;
/** As many as one geometry holds with no vertex shared. */
export const MOST_TRIANGLES = Math.floor(2 ** 25 / 3);

/** Each part has the nine coordinates of each of its triangles. */
export function writeHierarchy(parts: readonly Float32Array[]): Uint8Array {
  const size = parts.reduce((sum, { length }) => sum + 4 + (length / 9) * TRIANGLE_BYTES, 4);
  const numbers = new Float32Array(size / 4);
  const counts = new Int32Array(numbers.buffer);
  let at = 0;
  counts[at++] = parts.length;
  for (const corners of parts) {
    counts[at++] = corners.length / 9;
    for (let first = 0; first < corners.length; first += 9, at += 12) {
      for (let axis = 0; axis < 3; axis++) {
        const a = (numbers[at + axis] = corners[first + axis]);
        numbers[at + 3 + axis] = a - corners[first + 3 + axis];
        numbers[at + 6 + axis] = corners[first + 6 + axis] - a;
      }
      for (let axis = 0; axis < 3; axis++) {
        const [i, j] = [at + 3 + ((axis + 1) % 3), at + 3 + ((axis + 2) % 3)];
        numbers[at + 9 + axis] = numbers[i] * numbers[j + 3] - numbers[j] * numbers[i + 3];
      }
    }
  }
  return new Uint8Array(numbers.buffer);
}

/** Calls `visit` with where each triangle lies. The file has no signature, so its counts must account for every byte. */
function walkTriangles(view: DataView, visit: (at: number) => void): void {
  const refuse = () => new Error("it is damaged, or not the file of a BoundingVolumeHierarchy");
  let at = 0;
  const readCount = (leastBytesEach: number) => {
    const count = at + 4 <= view.byteLength ? view.getInt32(at, true) : -1;
    if (count < 0 || count * leastBytesEach > view.byteLength - (at += 4)) throw refuse();
    return count;
  };
  for (let parts = readCount(4); parts > 0; parts--) {
    for (let count = readCount(TRIANGLE_BYTES); count > 0; count--, at += TRIANGLE_BYTES) visit(at);
  }
  if (at !== view.byteLength) throw refuse();
}

/** The nine coordinates of each triangle of all parts. */
export function readHierarchy(bytes: Uint8Array): Float32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  walkTriangles(view, () => count++);
  if (count > MOST_TRIANGLES) throw new Error(`it has ${count} triangles; the limit is ${MOST_TRIANGLES}`);
  const corners = new Float32Array(9 * count);
  let first = 0;
  walkTriangles(view, (at) => {
    for (let axis = 0; axis < 3; axis++, at += 4) {
      const a = (corners[first + axis] = view.getFloat32(at, true));
      corners[first + 3 + axis] = a - view.getFloat32(at + 12, true);
      corners[first + 6 + axis] = a + view.getFloat32(at + 24, true);
    }
    first += 9;
  });
  if (!corners.every(Number.isFinite)) throw new Error("it is damaged: a corner of a triangle is not finite");
  return corners;
}
