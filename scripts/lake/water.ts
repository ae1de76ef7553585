import { PlaneGeometry } from "three";
import { LAKE } from "./land.js";

const WAVES = `
  // The height, and its slopes along x and z.
  vec3 wave(vec2 at, vec2 k, float height) {
    float phase = dot(at, k) + time * sqrt(2.5 * length(k));
    return height * vec3(sin(phase), k * cos(phase));
  }
  vec3 swell(vec2 at) { return wave(at, vec2(0.3, 0.8), 0.025) + wave(at, vec2(-0.9, 1.1), 0.012); }`;

export function addWater(scene: Scene): void {
  const side = 2 * LAKE.radius + 6;
  const water = new SimpleModel().setGeometry(new PlaneGeometry(side, side, 64, 64));
  water.castShadow = false;
  water.material = new ShaderMaterial({
    color: "#0c3a48",
    roughness: 0.08,
    boundsMargin: 0.04,
    vertex: `${WAVES}
      void vertex(inout Vertex v) { v.position.z += swell(v.worldPosition.xz).x; }`,
    surface: `${WAVES}
      void surface(inout Surface s) {
        vec2 at = s.worldPosition.xz;
        vec3 ripples = wave(at, vec2(4.3, 2.9), 0.006) + wave(at, vec2(-3.1, 6.7), 0.004);
        // Ripples that are smaller than a pixel would only flicker.
        vec2 slope = swell(at).yz + ripples.yz / (1.0 + 8.0 * length(fwidth(at)));
        s.normal = vec3(-slope.x, 1.0, -slope.y);
      }`,
  });
  scene.add(
    new Reflector(side, side)
      .setPosition(LAKE.x, 0, LAKE.z)
      .rotateX(-Math.PI / 2)
      .add(water),
  );
}
