#include "common.glsl"

uniform float exposure;

// Khronos PBR Neutral, from its specification: colours below 0.8 keep their values, less the 4% that gloss adds.
vec3 neutral(vec3 light) {
  const float kGloss = 0.04;
  const float kKnee = 0.8 - kGloss;
  float least = min(min(light.r, min(light.g, light.b)), 2.0 * kGloss);
  light -= least - square(least) / (4.0 * kGloss);
  float peak = max(maxOf(light), kKnee);
  float compressed = 1.0 - square(1.0 - kKnee) / (peak + 1.0 - 2.0 * kKnee);
  return mix(vec3(compressed), light * (compressed / peak), 1.0 / (0.15 * (peak - compressed) + 1.0));
}

// Stephen Hill's fit of the ACES reference and sRGB output transforms, brightened by 1/0.6 to agree with three.js.
vec3 aces(vec3 light) {
  vec3 v = light / 0.6 * mat3(0.59719, 0.35458, 0.04823, 0.07600, 0.90834, 0.01566, 0.02840, 0.13383, 0.83777);
  v = (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.4329510) + 0.238081);
  return v * mat3(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
}

vec3 toneMapped(vec3 radiance) {
#if TONE_MAPPING == 1
  return neutral(radiance * exposure);
#elif TONE_MAPPING == 2
  return aces(radiance * exposure);
#else
  return radiance * exposure;
#endif
}
