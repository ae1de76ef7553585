import * as three from "three";

/** Flat-shaded, with each face's own vertices, as game kits are. */
export function faceted(geometry) {
  const faces = geometry.index ? geometry.toNonIndexed() : geometry;
  faces.computeVertexNormals();
  return faces;
}

/** A square of side 1 in XY with hills, whose opposite borders match. */
export function hillyTile(segments = 40) {
  const tile = new three.PlaneGeometry(1, 1, segments, segments);
  const { position } = tile.attributes;
  const wave = (at) => Math.sin(4 * Math.PI * at);
  for (let i = 0; i < position.count; i++) position.setZ(i, 0.03 * (wave(position.getX(i)) + wave(position.getY(i))));
  tile.computeVertexNormals();
  return tile;
}

/** A ball of radius 0.6 or so. */
export function rock(segments = 48) {
  const ball = new three.SphereGeometry(0.6, segments, segments / 2);
  const { position } = ball.attributes;
  const point = new three.Vector3();
  for (let i = 0; i < position.count; i++) {
    point.fromBufferAttribute(position, i);
    position.setXYZ(i, ...point.multiplyScalar(1 + 0.1 * Math.sin(9 * point.x) * Math.sin(7 * point.y + 5 * point.z)));
  }
  ball.computeVertexNormals();
  return ball;
}
