#include "common.glsl"

// The light of a cube or a panorama in one direction.

#ifdef PANORAMA
uniform sampler2D sky;

// The middle of the picture lies towards +x. `footprint` is the angle that one pixel spans.
vec3 skyLight(vec3 direction, float footprint) {
  vec2 uv = vec2(0.5 + atan(direction.z, direction.x) / (2.0 * kPi), acos(clamp(direction.y, -1.0, 1.0)) / kPi);
  // The level is worked out here, since the derivatives of uv jump at the seam.
  return textureLod(sky, uv, log2(footprint * float(textureSize(sky, 0).y) / kPi)).rgb;
}
#else
uniform samplerCube sky;

vec3 skyLight(vec3 direction, float footprint) {
  return textureLod(sky, direction, log2(footprint * float(textureSize(sky, 0).x) / 2.0)).rgb;
}
#endif
