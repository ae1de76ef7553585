#include "post/depth.glsl"

void main() {
  float least = 1.0;
  float sum = 0.0;
  for (int i = 0; i < kSamples; i++) {
    float depth = sampleOf(depthSamples, i).r;
    least = min(least, depth);
    sum += depth;
  }
  // On one surface the mean is the depth at the pixel's centre. At an edge it would lie on none.
  float nearest = distanceOf(least);
  float mean = distanceOf(sum / float(kSamples));
  outColor = vec4(mean - nearest < 0.02 * abs(nearest) ? mean : nearest);
}
