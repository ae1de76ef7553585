import type { GeometryData } from "../../../common/addon/descriptors.js";

/** A closed cylinder or cone of height 1 around the y axis, with its texture laid out as in three.js. */
export function cylinder(radiusTop: number, radiusBottom: number, segments: number): GeometryData {
  const positions: number[] = [];
  const normals: number[] = [];
  const uvs: number[] = [];
  const indices: number[] = [];
  const vertex = (position: number[], normal: number[], u: number, v: number) => {
    positions.push(...position);
    normals.push(...normal);
    return uvs.push(u, v) / 2 - 1;
  };
  // The last repeats the first exactly, so that no ray slips through the seam.
  const around = Array.from({ length: segments + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % segments)) / segments;
    return [Math.sin(angle), Math.cos(angle)];
  });

  const slope = radiusBottom - radiusTop;
  const length = Math.hypot(1, slope);
  around.forEach(([x, z], i) => {
    const normal = [x / length, slope / length, z / length];
    const top = vertex([x * radiusTop, 0.5, z * radiusTop], normal, i / segments, 0);
    const bottom = vertex([x * radiusBottom, -0.5, z * radiusBottom], normal, i / segments, 1);
    if (i > 0 && radiusTop > 0) indices.push(top - 2, bottom - 2, top);
    if (i > 0 && radiusBottom > 0) indices.push(bottom - 2, bottom, top);
  });

  const cap = (radius: number, up: number) => {
    const center = vertex([0, up / 2, 0], [0, up, 0], 0.5, 0.5);
    around.forEach(([x, z], i) => {
      const rim = vertex([x * radius, up / 2, z * radius], [0, up, 0], (1 + z) / 2, (1 - x * up) / 2);
      if (i > 0) indices.push(center, up > 0 ? rim - 1 : rim, up > 0 ? rim : rim - 1);
    });
  };
  if (radiusTop > 0) cap(radiusTop, 1);
  if (radiusBottom > 0) cap(radiusBottom, -1);

  return {
    mode: "triangles",
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    uv0: new Float32Array(uvs),
    indices: new Uint32Array(indices),
  };
}
