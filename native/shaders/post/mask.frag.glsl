// Red is the share of the pixel that some objects cover, and green the share in which nothing hides them.
#include "post/depth.glsl"

uniform Samples maskSamples;

void main() {
  const float kDepthStep = 1.0 / 16777216.0;
  vec2 sum = vec2(0.0);
  for (int i = 0; i < kSamples; i++) {
    float depth = sampleOf(maskSamples, i).r;
    if (depth == 1.0) continue;
    // Another program drew the scene, and may have rounded otherwise.
    float shown = distanceOf(sampleOf(depthSamples, i).r);
    sum += vec2(1.0, distanceOf(depth - 4.0 * kDepthStep) <= shown + 1e-4 * abs(shown));
  }
  outColor = vec4(sum / float(kSamples), 0.0, 1.0);
}
