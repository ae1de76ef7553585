// glTF 2.0, appendix B, written apart from the shaders. Vectors are three's, and the normal is +z.

import { Vector3 } from "three";

export const schlick = (f0, cos, f90 = 1) => f0 + (f90 - f0) * (1 - Math.abs(cos)) ** 5;

/** The microfacet distribution times the height-correlated visibility. */
export function specularLobe(view, light, roughness) {
  const a2 = roughness ** 4;
  const half = view.clone().add(light).normalize();
  const distribution = a2 / (Math.PI * (half.z ** 2 * (a2 - 1) + 1) ** 2);
  const reach = (cos) => Math.sqrt(cos * cos * (1 - a2) + a2);
  return (distribution * 0.5) / (light.z * reach(view.z) + view.z * reach(light.z));
}

/** The integral of `f(light)` times the cosine over the hemisphere. */
export function integrate(f, steps = 120) {
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const sin = Math.sqrt((i + 0.5) / steps);
    for (let j = 0; j < steps; j++) {
      const angle = (2 * Math.PI * (j + 0.5)) / steps;
      sum += f(new Vector3(sin * Math.cos(angle), sin * Math.sin(angle), Math.sqrt(1 - sin * sin)));
    }
  }
  return (Math.PI * sum) / steps ** 2;
}

/** What a surface sends towards `view` under a directional light of intensity 1, with Turquin's compensation. */
export function directRadiance({ color, metalness, roughness, dielectricF0 = 0.04 }, view, light) {
  const cosHalf = view.clone().add(light).normalize().dot(light);
  const oneBounce = integrate((other) => specularLobe(view, other, roughness));
  return color.map((channel) => {
    const f0 = dielectricF0 + (channel - dielectricF0) * metalness;
    const specular = schlick(f0, cosHalf) * specularLobe(view, light, roughness) * (1 + f0 * (1 / oneBounce - 1));
    return (specular + ((1 - metalness) * (1 - schlick(dielectricF0, cosHalf)) * channel) / Math.PI) * light.z;
  });
}
