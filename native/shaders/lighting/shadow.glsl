#include "common.glsl"

struct ShadowProjection {
  // From the world to the map's coordinates and depth, each from 0 to 1.
  mat3x4 rows;
  // A texel's width and height in the map, then its larger side in the world, then the depth bias.
  vec4 measures;
};

bool isInMap(vec3 at) { return all(lessThanEqual(abs(at - 0.5), vec3(0.5))); }

vec3 placeInMap(ShadowProjection projection, vec3 position, vec3 normal, vec3 light) {
  // The filter reaches 1.5 texels each way, and so 2.12 diagonally. Lifting the point by the height that a slope
  // gains over that distance leaves no acne.
  float cosLight = dot(normal, light);
  float lift = 2.12 * projection.measures.z * sqrt(max(1.0 - cosLight * cosLight, 0.0));
  vec3 at = vec4(position + normal * lift, 1.0) * projection.rows;
  return vec3(at.xy, at.z - projection.measures.w);
}

// How much of a light reaches a point: a tent filter three texels wide, from four bilinear comparisons. As texels
// shrink to the size of pixels it narrows to one comparison, which is then as wide on the screen.
float shadow(sampler2DShadow map, ShadowProjection projection, vec3 position, vec3 normal, vec3 light) {
  vec3 at = placeInMap(projection, position, normal, light);
  vec2 texel = projection.measures.xy;
  float width = saturate(2.0 - 2.0 * min(length(dFdx(at.xy) / texel), length(dFdy(at.xy) / texel)));
  float taps = 1.0 + 3.0 * ceil(width);
  vec2 reach = vec2(0.5 * width);
  float lit = 0.0;
  float taken = 0.0;
  // A software rasteriser runs both sides of a branch, but does leave a loop.
  do {
    lit += texture(map, at + vec3(reach * texel, 0.0));
    reach = vec2(-reach.y, reach.x);
  } while (++taken < taps);
  return isInMap(at) ? lit / taps : 1.0;
}
