import type { Extension } from "../extension.js";

const NAME = "KHR_lights_punctual";

/** Directional, point and spot lights on nodes. */
export const lightsPunctual: Extension = {
  name: NAME,

  node(json, { file, node, inScene }) {
    if (!inScene) return;
    const light = json.follow("light", file.json.objectOrEmpty("extensions").objectOrEmpty(NAME).objects("lights"));
    const spot = light.objectOrEmpty("spot");
    const outerAngle = Math.min(Math.max(spot.number("outerConeAngle", Math.PI / 4), 1e-3), Math.PI / 2);
    node.light = {
      name: light.name || node.name,
      type: light.oneOf("type", ["directional", "point", "spot"] as const),
      color: light.vector("color", 3, [1, 1, 1]),
      intensity: Math.max(light.number("intensity", 1), 0),
      range: Math.max(light.number("range", 0), 0),
      innerAngle: Math.min(Math.max(spot.number("innerConeAngle", 0), 0), outerAngle),
      outerAngle,
    };
  },
};
