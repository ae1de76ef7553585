#include "common.glsl"
#include "lighting/shadow.glsl"

// Fernando, "Percentage-Closer Soft Shadows": the farther a caster is from where its shadow falls, the wider the
// filter. `spread` is the penumbra's width at a distance of 1.
float softShadow(sampler2DShadow map, sampler2D depths, ShadowProjection projection, float spread, vec3 position,
                 vec3 normal, vec3 light) {
  const int kSearches = 20;
  const int kSamples = 32;
  // Any wider, and so few samples miss small casters.
  const float kWidest = 0.06;
  vec3 at = placeInMap(projection, position, normal, light);
  vec3 scales = vec3(length(projection.rows[0].xyz), length(projection.rows[1].xyz), length(projection.rows[2].xyz));
  vec2 radiusPerDepth = 0.5 * spread * scales.xy / scales.z;
  // Samples follow the surface's own slope, or it would shadow itself.
  vec3 facing = vec4(normal, 0.0) * projection.rows / scales;
  vec2 slope = facing.xy / max(-facing.z, 0.1) * scales.z / scales.xy;
  float turn = 2.0 * kPi * pixelNoise(gl_FragCoord.xy);

  vec2 searched = min(radiusPerDepth * at.z, kWidest);
  vec2 gaps = vec2(0.0);
  for (int i = 0; i < kSearches; i++) {
    // Denser in the middle, where the casters that are near matter.
    vec2 offset = onDisc(square(float(i) / float(kSearches - 1)), i, turn) * searched;
    float gap = at.z + dot(slope, offset) - texture(depths, at.xy + offset).x;
    if (gap > 0.0) gaps += vec2(gap, 1.0);
  }
  vec2 radius = clamp(radiusPerDepth * gaps.x / max(gaps.y, 1.0), 0.7 * projection.measures.xy, vec2(kWidest));
  float lit = 0.0;
  for (int i = 0; i < kSamples; i++) {
    vec2 offset = onDisc((float(i) + 0.5) / float(kSamples), i, turn) * radius;
    lit += texture(map, at + vec3(offset, dot(slope, offset)));
  }
  return isInMap(at) ? lit / float(kSamples) : 1.0;
}
