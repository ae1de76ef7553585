const LEAF_TRIANGLES = 4;
/** Of each of the two kinds that a surface is probed at. */
const MOST_PROBES = 20_000;
const INDEX_RANGE = 2 ** 23;

/** Puts two zeros between each of ten bits. */
function spreadBits(value: number): number {
  value = (value | (value << 16)) & 0x030000ff;
  value = (value | (value << 8)) & 0x0300f00f;
  value = (value | (value << 4)) & 0x030c30c3;
  return (value | (value << 2)) & 0x09249249;
}

/** The least of each axis, and then the greatest. */
export function boundsOf(positions: Float32Array): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i++) {
    box[i % 3] = Math.min(box[i % 3], positions[i]);
    box[3 + (i % 3)] = Math.max(box[3 + (i % 3)], positions[i]);
  }
  return box;
}

/** The square of the distance from the origin to the segment that runs from a by d. */
function toSegment(ax: number, ay: number, az: number, dx: number, dy: number, dz: number): number {
  const along = Math.min(Math.max(-(ax * dx + ay * dy + az * dz) / (dx * dx + dy * dy + dz * dz) || 0, 0), 1);
  return (ax + along * dx) ** 2 + (ay + along * dy) ** 2 + (az + along * dz) ** 2;
}

/** Triangles that tell how far a point is from them. They lie along a Morton curve, under a complete tree of boxes. */
export class Surface {
  /** Nine numbers a triangle. */
  readonly #corners: Float32Array;
  /** Six numbers a node. The root is 1, and the children of n are 2n and 2n + 1. */
  readonly #boxes: Float32Array;
  readonly #firstLeaf: number;
  /** The triangle that last settled a search. Probes come in order, so it often settles the next. */
  #recent = 0;

  constructor(positions: Float32Array, indices: Uint32Array, bounds: number[]) {
    const count = indices.length / 3;
    const cells = 1023 / Math.max(bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]);
    const keys = new Float64Array(count);
    for (let triangle = 0, i = 0; triangle < count; triangle++, i += 3) {
      let code = 0;
      for (let axis = 0; axis < 3; axis++) {
        const sum =
          positions[3 * indices[i] + axis] +
          positions[3 * indices[i + 1] + axis] +
          positions[3 * indices[i + 2] + axis];
        code |= spreadBits(((sum / 3 - bounds[axis]) * cells) & 1023) << axis;
      }
      keys[triangle] = code * INDEX_RANGE + triangle;
    }
    keys.sort();

    const firstLeaf = (this.#firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(count / LEAF_TRIANGLES, 1))));
    const corners = (this.#corners = new Float32Array(9 * count));
    const boxes = (this.#boxes = new Float32Array(12 * firstLeaf));
    for (let i = 0; i < boxes.length; i++) boxes[i] = i % 6 < 3 ? Infinity : -Infinity;
    for (let place = 0; place < count; place++) {
      const first = 3 * (keys[place] % INDEX_RANGE);
      const box = 6 * (firstLeaf + Math.floor(place / LEAF_TRIANGLES));
      for (let corner = 0; corner < 3; corner++) {
        for (let axis = 0; axis < 3; axis++) {
          const value = (corners[9 * place + 3 * corner + axis] = positions[3 * indices[first + corner] + axis]);
          if (value < boxes[box + axis]) boxes[box + axis] = value;
          if (value > boxes[box + 3 + axis]) boxes[box + 3 + axis] = value;
        }
      }
    }
    for (let node = firstLeaf - 1; node > 0; node--) {
      for (let i = 0; i < 3; i++) {
        boxes[6 * node + i] = Math.min(boxes[12 * node + i], boxes[12 * node + 6 + i]);
        boxes[6 * node + 3 + i] = Math.max(boxes[12 * node + 3 + i], boxes[12 * node + 9 + i]);
      }
    }
  }

  /** The farthest that a corner or the middle of one of its triangles lies from `other`, or `least` if that is more. */
  reachFrom(other: Surface, least: number): number {
    const c = this.#corners;
    const step = 9 * Math.ceil(c.length / 9 / MOST_PROBES);
    let worst = least * least;
    for (let i = 0; i < c.length; i += step) {
      for (let j = i; j < i + 9; j += 3) worst = other.#beyond(c[j], c[j + 1], c[j + 2], worst);
      const x = (c[i] + c[i + 3] + c[i + 6]) / 3;
      worst = other.#beyond(x, (c[i + 1] + c[i + 4] + c[i + 7]) / 3, (c[i + 2] + c[i + 5] + c[i + 8]) / 3, worst);
    }
    return Math.sqrt(worst);
  }

  /** The square of the distance to a point, or `enough` if that is more. */
  #beyond(x: number, y: number, z: number, enough: number): number {
    return Math.max(this.#search(1, x, y, z, this.#toTriangle(this.#recent, x, y, z), enough), enough);
  }

  #search(node: number, x: number, y: number, z: number, best: number, enough: number): number {
    if (best <= enough) return best;
    if (node >= this.#firstLeaf) {
      const first = (node - this.#firstLeaf) * LEAF_TRIANGLES;
      for (let triangle = first; triangle < first + LEAF_TRIANGLES && 9 * triangle < this.#corners.length; triangle++) {
        const distance = this.#toTriangle(triangle, x, y, z);
        if (distance >= best) continue;
        best = distance;
        this.#recent = triangle;
      }
      return best;
    }
    const left = this.#toBox(2 * node, x, y, z);
    const right = this.#toBox(2 * node + 1, x, y, z);
    const nearer = left <= right ? 2 * node : 2 * node + 1;
    if (Math.min(left, right) < best) best = this.#search(nearer, x, y, z, best, enough);
    return Math.max(left, right) < best ? this.#search(nearer ^ 1, x, y, z, best, enough) : best;
  }

  #toBox(node: number, x: number, y: number, z: number): number {
    const b = this.#boxes;
    const i = 6 * node;
    const dx = Math.max(b[i] - x, x - b[i + 3], 0);
    const dy = Math.max(b[i + 1] - y, y - b[i + 4], 0);
    const dz = Math.max(b[i + 2] - z, z - b[i + 5], 0);
    return dx * dx + dy * dy + dz * dz;
  }

  #toTriangle(triangle: number, x: number, y: number, z: number): number {
    const c = this.#corners;
    const i = 9 * triangle;
    // From the point to the first corner, and from there to the other two.
    const ax = c[i] - x;
    const ay = c[i + 1] - y;
    const az = c[i + 2] - z;
    const ux = c[i + 3] - c[i];
    const uy = c[i + 4] - c[i + 1];
    const uz = c[i + 5] - c[i + 2];
    const vx = c[i + 6] - c[i];
    const vy = c[i + 7] - c[i + 1];
    const vz = c[i + 8] - c[i + 2];
    const uu = ux * ux + uy * uy + uz * uz;
    const uv = ux * vx + uy * vy + uz * vz;
    const vv = vx * vx + vy * vy + vz * vz;
    const au = ax * ux + ay * uy + az * uz;
    const av = ax * vx + ay * vy + az * vz;
    const s = (uv * av - vv * au) / (uu * vv - uv * uv);
    const t = (uv * au - uu * av) / (uu * vv - uv * uv);
    if (s >= 0 && t >= 0 && s + t <= 1)
      return (ax + s * ux + t * vx) ** 2 + (ay + s * uy + t * vy) ** 2 + (az + s * uz + t * vz) ** 2;
    return Math.min(
      toSegment(ax, ay, az, ux, uy, uz),
      toSegment(ax, ay, az, vx, vy, vz),
      toSegment(ax + ux, ay + uy, az + uz, vx - ux, vy - uy, vz - uz),
    );
  }
}
