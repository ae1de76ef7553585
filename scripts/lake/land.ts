import { MathUtils, PlaneGeometry } from "three";

const { smoothstep } = MathUtils;

/** The lake is round, and its surface lies at a height of 0. */
export const LAKE = { x: 0, z: -45, radius: 40 };
/** How far the land reaches from the camp, along each axis. */
const REACH = 1200;

export function heightAt(x: number, z: number): number {
  const fromShore = Math.hypot(x - LAKE.x, z - LAKE.z) - LAKE.radius;
  const bank = fromShore < 0 ? -2 * smoothstep(-fromShore, -1, 12) + 0.04 : 0.4 * smoothstep(fromShore, 0, 3);
  const hills = 1 + Math.sin(x / 130 + 1) * Math.cos(z / 170);
  return bank + hills * 14 * smoothstep(fromShore, 20, 400) + 110 * smoothstep(fromShore, 500, 1300);
}

export function addLand(scene: Scene): void {
  const ground = new PlaneGeometry(2, 2, 160, 160).rotateX(-Math.PI / 2);
  const { position } = ground.attributes;
  // The grid is fine at the camp, and coarse far away.
  const spread = (t: number) => 50 * t + (REACH - 50) * t ** 5;
  for (let i = 0; i < position.count; i++) {
    const [x, z] = [spread(position.getX(i)), spread(position.getZ(i))];
    position.setXYZ(i, x, heightAt(x, z), z);
  }
  ground.computeVertexNormals();

  const land = new SimpleModel().setGeometry(ground);
  land.material = new ShaderMaterial({
    roughness: 1,
    uniforms: { sand: "#c2a878", meadow: "#5d8536" },
    surface: `
      uniform vec3 sand, meadow;
      void surface(inout Surface s) { s.color = mix(sand, meadow, smoothstep(0.1, 0.35, s.worldPosition.y)); }`,
  });
  scene.add(land);
}
