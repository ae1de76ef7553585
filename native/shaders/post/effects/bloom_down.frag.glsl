// Halves a picture with a quadratic B-spline, whose weights give each old pixel the same say wherever it lies. So a
// moving spark keeps its glow, at odd sizes too.
#include "post/pass_prelude.glsl"

uniform sampler2D source;

vec3 spline(vec3 offset) {
  vec3 outer = max(1.5 - abs(offset), 1e-3);
  vec3 inner = max(0.5 - abs(offset), 0.0);
  return 0.5 * outer * outer - 1.5 * inner * inner;
}

// Three filtered reads that stand for six texels along one axis: their places, and their weights.
void taps(float centre, float ratio, out vec3 places, out vec3 weights) {
  vec3 firsts = floor(centre - 2.5) + vec3(0.5, 2.5, 4.5);
  vec3 seconds = spline((firsts + 1.0 - centre) / ratio);
  weights = spline((firsts - centre) / ratio) + seconds;
  places = firsts + seconds / weights;
  weights /= weights.x + weights.y + weights.z;
}

void main() {
  vec2 size = vec2(textureSize(source, 0));
  vec3 x, y, across, up;
  taps(uv.x * size.x, size.x / resolution.x, x, across);
  taps(uv.y * size.y, size.y / resolution.y, y, up);
  outColor = vec4(0.0);
  for (int i = 0; i < 9; i++) outColor += across[i % 3] * up[i / 3] * texture(source, vec2(x[i % 3], y[i / 3]) / size);
}
