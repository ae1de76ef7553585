#include "tone_mapping.glsl"

// The light that the curve shows as about this colour. It stays within white, so that a backdrop does not glow.
vec3 lightShownAs(vec3 color) {
#if TONE_MAPPING == 1
  float peak = max(maxOf(color), 0.76);
  vec3 light = color * (min(0.0576 / max(1.0 - peak, 1e-3) + 0.52, 0.96) / peak);
  float least = min(min(light.r, min(light.g, light.b)), 0.04);
  light += 0.4 * sqrt(least) - least;
#else
  // Bright colours are dimmed first, since the light of one that nears white has quite another hue.
  float peak = max(maxOf(color), 0.6);
  color *= (0.6 + 0.35 * (peak - 0.6)) / peak;
  vec3 v = color * inverse(mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602));
  vec3 a = 1.0 - 0.983729 * v;
  vec3 b = 0.0245786 - 0.4329510 * v;
  v = (sqrt(b * b + 4.0 * a * (0.000090537 + 0.238081 * v)) - b) / (2.0 * a);
  vec3 light = 0.6 * v * inverse(mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777));
#endif
  return max(light, 0.0) / max(maxOf(light), 1.0);
}
