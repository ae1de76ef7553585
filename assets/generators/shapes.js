// Building blocks for models. Every shape is indexed and has positions and normals only, until it is painted.
import * as THREE from "three";
import { mergeVertices } from "three/addons/utils/BufferGeometryUtils.js";

/**
 * @typedef {THREE.BufferGeometry} Shape
 * @typedef {[number, number, number]} Triple
 * @typedef {THREE.ColorRepresentation} Colour A number is sRGB hex.
 */

export const TURN = Math.PI * 2;

/** Each vertex's position, as a copy. @param {Shape} shape */
export function pointsOf(shape) {
  const { position } = shape.attributes;
  return Array.from({ length: position.count }, (_, i) => new THREE.Vector3().fromBufferAttribute(position, i));
}

/** Welds the seams, so that no crease shows. @param {Shape} shape */
export function smooth(shape) {
  const welded = mergeVertices(shape.deleteAttribute("normal").deleteAttribute("uv"));
  welded.computeVertexNormals();
  return welded;
}

/** Gives each triangle vertices of its own, and so a flat look. @param {Shape} shape */
export function faceted(shape) {
  const corners = pointsOf(shape.index ? shape.toNonIndexed() : shape);
  // A lathe leaves triangles with no area, and so no normal, where it meets its axis.
  const kept = corners.filter(
    (_, i) => new THREE.Triangle(...corners.slice(i - (i % 3), i - (i % 3) + 3)).getArea() > 1e-9,
  );
  const split = new THREE.BufferGeometry().setFromPoints(kept);
  split.computeVertexNormals();
  return split.setIndex(kept.map((_, i) => i));
}

/** Moves each vertex. @param {Shape} shape @param {(point: THREE.Vector3) => unknown} move Changes its argument. */
export function deform(shape, move) {
  pointsOf(shape).forEach((point, i) => {
    move(point);
    shape.attributes.position.setXYZ(i, point.x, point.y, point.z);
  });
  shape.computeVertexNormals();
  return shape;
}

/** @param {Colour} from @param {Colour} to @param {number} share */
export const blend = (from, to, share) => new THREE.Color(from).lerp(new THREE.Color(to), share);

/** @param {Shape} shape @param {Colour | ((point: THREE.Vector3, normal: THREE.Vector3, index: number) => Colour)} colour */
export function paint(shape, colour) {
  const values = pointsOf(shape).flatMap((point, i) => {
    const normal = new THREE.Vector3().fromBufferAttribute(shape.attributes.normal, i);
    return new THREE.Color(typeof colour === "function" ? colour(point, normal, i) : colour).toArray();
  });
  return shape.setAttribute("color", new THREE.Float32BufferAttribute(values, 3));
}

/** @param {Triple} centre @param {Triple | number} radii */
export function ellipsoid(centre, radii, sides = 14) {
  const [x, y, z] = typeof radii === "number" ? [radii, radii, radii] : radii;
  const ball = smooth(new THREE.SphereGeometry(1, sides, Math.ceil(sides * 0.7)));
  return ball.scale(x, y, z).translate(...centre);
}

/** A box with soft edges. @param {Triple} centre @param {Triple} radii */
export function cushion(centre, radii, sides = 16) {
  const square = (/** @type {number} */ x) => Math.sign(x) * Math.sqrt(Math.round(Math.abs(x) * 1e4) / 1e4);
  const unit = deform(ellipsoid([0, 0, 0], 1, sides), (p) => p.set(square(p.x), square(p.y), square(p.z)));
  return unit.scale(...radii).translate(...centre);
}

/** @param {Triple} centre @param {Triple} size */
export const box = (centre, size) => new THREE.BoxGeometry(...size).deleteAttribute("uv").translate(...centre);

/** A ring that lies in XZ about the origin. @param {number} radius @param {number} thickness */
export const ring = (radius, thickness, sides = 24) =>
  smooth(new THREE.TorusGeometry(radius, thickness, 8, sides)).rotateX(TURN / 4);

/** Turns an outline of radius and height, bottom first, about Y. @param {number[][]} outline */
export function lathe(outline, sides = 20) {
  const points = outline.map(([radius, height]) => new THREE.Vector2(radius, height));
  return smooth(new THREE.LatheGeometry(points, sides));
}

/** A smooth tube through points of x, y, z and radius, closed at both ends. @param {number[][]} points */
export function limb(points, rows = 10, sides = 10) {
  const path = new THREE.CatmullRomCurve3(points.map(([x, y, z]) => new THREE.Vector3(x, y, z)));
  const girth = new THREE.SplineCurve(points.map((point, i) => new THREE.Vector2(i, point[3])));
  const { normals, binormals, tangents } = path.computeFrenetFrames(rows);
  const positions = [];
  const indices = [];
  for (let row = -1; row <= rows + 1; row++) {
    const step = Math.min(Math.max(row, 0), rows);
    const radius = girth.getPoint(path.getUtoTmapping(step / rows, 0)).y;
    const centre = path.getPointAt(step / rows).addScaledVector(tangents[step], (row - step) * radius * 0.5);
    for (let side = 0; side < sides; side++) {
      const angle = (side / sides) * TURN;
      const out = normals[step].clone().multiplyScalar(Math.cos(angle));
      out.addScaledVector(binormals[step], Math.sin(angle));
      positions.push(...centre.clone().addScaledVector(out, row === step ? radius : 0));
      const [here, next] = [side, (side + 1) % sides].map((column) => (row + 1) * sides + column);
      if (row >= 0 && row <= rows) indices.push(here, next, here + sides);
      if (row < rows) indices.push(next, next + sides, here + sides);
    }
  }
  const tube = new THREE.BufferGeometry().setIndex(indices);
  return smooth(tube.setAttribute("position", new THREE.Float32BufferAttribute(positions, 3)));
}
