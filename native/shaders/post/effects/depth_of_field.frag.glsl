// Each pixel spreads evenly over its circle of confusion. This gathers the circles that reach one pixel.
#define GP_sceneDepth
#include "common.glsl"
#include "post/effects/input.glsl"

uniform float focus;
uniform float range;
uniform float aperture;
uniform float maxBlur;

// In pixels. A sharp pixel covers itself, which is a radius of a half.
float circleAt(float depth) {
  return max(min(aperture * max(abs(depth - focus) - range, 0.0) / max(abs(depth), 1e-6), maxBlur) * resolution.y, 0.5);
}

void main() {
  const int kTaps = 64;
  float depth = sceneDepth(uv);
  float own = circleAt(depth);
  float reach = max(maxBlur * resolution.y - 0.5, 0.0);
  float total = 0.25 / square(own);
  vec4 sum = total * inputAt(uv);
  for (int i = 0; i < kTaps; i++) {
    // Taps are denser in the middle, for small circles. Each stands for a ring.
    float away = 0.5 + reach * (float(i) + 0.5) / float(kTaps);
    vec2 at = uv + onDisc(1.0, i, 0.0) * away / resolution;
    float other = sceneDepth(at);
    // What lies behind shows only as far as this pixel's own blur uncovers it.
    float circle = other > depth ? own : circleAt(other);
    float weight = saturate((circle - away) * float(kTaps) / max(reach, 1e-3) + 0.5) * 2.0 * away * reach / float(kTaps) / square(circle);
    if (weight <= 0.0) continue;
    sum += weight * inputAt(at);
    total += weight;
  }
  outColor = sum / total;
}
