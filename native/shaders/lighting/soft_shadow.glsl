#include "common.glsl"
#include "lighting/shadow.glsl"

// The same texture as shadowMaps, read as it is.
uniform sampler2DArray shadowDepths;

// Fernando, "Percentage-Closer Soft Shadows": the farther a caster is from where its shadow falls, the wider the
// filter. `spread` is the penumbra's width at a distance of 1.
float softShadow(Cascade cascade, Receiver point, float spread) {
  const int kSearches = 20;
  const int kSamples = 32;
  // Any wider, and so few samples miss small casters.
  vec2 widest = 0.06 * cascade.share;
  vec3 at = placeInMap(cascade, point);
  vec2 sidewaysPerDepth = cascade.scale.xy / -cascade.scale.z;
  vec2 radiusPerDepth = 0.5 * spread * sidewaysPerDepth;
  // Samples follow the surface's own slope, or it would shadow itself.
  vec2 slope = point.normal.xy / max(point.normal.z, 0.1) / sidewaysPerDepth;
  float turn = 2.0 * kPi * pixelNoise(gl_FragCoord.xy);

  vec2 searched = min(radiusPerDepth * at.z, widest);
  vec2 gaps = vec2(0.0);
  for (int i = 0; i < kSearches; i++) {
    // Denser in the middle, where the casters that are near matter.
    vec2 offset = onDisc(square(float(i) / float(kSearches - 1)), i, turn) * searched;
    float gap = at.z + dot(slope, offset) - texture(shadowDepths, vec3(at.xy + offset, cascade.layer)).x;
    if (gap > 0.0) gaps += vec2(gap, 1.0);
  }
  vec2 radius = clamp(radiusPerDepth * gaps.x / max(gaps.y, 1.0), min(0.7 * shadowTexel, widest), widest);
  float lit = 0.0;
  for (int i = 0; i < kSamples; i++) {
    vec2 offset = onDisc((float(i) + 0.5) / float(kSamples), i, turn) * radius;
    lit += compareInMap(cascade, at + vec3(offset, dot(slope, offset)));
  }
  return isInMap(cascade, at) ? lit / float(kSamples) : 1.0;
}
