import { place } from "../showcase/props.js";
import { heightAt } from "./land.js";

export function addCampfire(scene: Scene, x: number, z: number): void {
  const fire = new Object3D().setPosition(x, heightAt(x, z), z);
  for (let i = 0; i < 9; i++) {
    const turn = (2 * Math.PI * i) / 9;
    place(fire, "rock", { x: 0.55 * Math.sin(turn), z: 0.55 * Math.cos(turn), size: 0.3, turn: 3 * i });
  }
  const flames = new ParticleEmitter({
    rate: 120,
    shape: "disc",
    radius: 0.25,
    lifetime: [0.5, 1],
    speed: [0.9, 1.7],
    size: [0.2, 0.4],
    sizeOverLife: [0.7, 1, 0.15],
    color: { r: 1.5, g: 1.5, b: 1.5 },
    colorOverLife: ["#fd4", "#f80", "#810"],
    opacityOverLife: [0, 0.6, 0],
    blending: "additive",
  });
  const sparks = new ParticleEmitter({
    rate: 12,
    shape: "cone",
    radius: 0.2,
    speed: [1.5, 3],
    drag: 0.7,
    size: 0.025,
    stretch: 0.03,
    color: { r: 12, g: 4, b: 0.5 },
    blending: "additive",
  });
  const glow = Object.assign(new PointLight(), { intensity: 4, distance: 5 }).setColor("#f83").setPosition(0, 0.6, 0);
  scene.add(fire.add(flames.fastForward(1), sparks.fastForward(1), glow));
}

const DISSOLVE = `
  void surface(inout Surface s) {
    vec3 p = 14.0 * s.worldPosition;
    float noise = 0.5 + dot(sin(p + 2.0 * sin(p.yzx)), vec3(1.0 / 6.0));
    float left = noise - (1.1 * s.custom.x - 0.05);
    if (left < 0.0) discard;
    if (left < 0.04) s.emissive = vec3(0.6, 4.0, 9.0);
  }`;

/** Adds a fox that dissolves and comes back. Returns what moves it on by some seconds. */
export function addVanishingFox(scene: Scene, x: number, z: number): (seconds: number) => void {
  const fox = place(scene, "fox", { x, y: heightAt(x, z), z, size: 0.8, turn: -0.3 }).playAnimation("Dance");
  for (const base of fox.materials) fox.setMaterial(base.name, new ShaderMaterial({ base, surface: DISSOLVE }));
  let age = 0;
  return (seconds) => {
    age += seconds;
    fox.shaderData.x = 0.4 + 0.6 * Math.sin(0.8 * age);
    fox.updateAnimation(seconds);
  };
}
