import type { LightData } from "../../../common/addon/descriptors.js";
import { DirectionalLight } from "../lights/directional-light.js";
import type { Light } from "../lights/light.js";
import { PointLight, SpotLight } from "../lights/local-light.js";
import { Object3D } from "../scene/object3d.js";
import { ADD_AT } from "../scene/tree-node.js";

export interface PlacedLight {
  light: LightData;
  node: number;
}

const NONE: readonly Light[] = Object.freeze([]);

function lightOf({ type, range, innerAngle, outerAngle }: LightData): Light {
  if (type === "point") return Object.assign(new PointLight(), { distance: range });
  const cone = { distance: range, angle: outerAngle, penumbra: 1 - innerAngle / outerAngle };
  const light = type === "spot" ? Object.assign(new SpotLight(), cone) : new DirectionalLight();
  light.target = new Object3D().setPosition(0, 0, -1);
  return light.setPosition(0, 0, 0).add(light.target);
}

/** Makes a file's lights, as children of its model that follow their nodes. */
export function attachLights(model: Object3D, placed: readonly PlacedLight[]): readonly Light[] {
  if (placed.length === 0) return NONE;
  const lights = placed.map(({ light: data, node }) => {
    const light = Object.assign(lightOf(data).setColor(...data.color), { name: data.name, intensity: data.intensity });
    model[ADD_AT]("gltfLoader", light, node);
    return light;
  });
  return Object.freeze(lights);
}
