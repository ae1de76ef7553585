#include "particles/speck.glsl"

uniform vec2 viewportSize;
// The size, and 1 if it shrinks with distance.
uniform vec2 pointSize;

void main() {
  vPosition = vec4(speckTexel(0).xyz, 1.0) * cloudMatrix;
  gl_Position = viewProjection * vec4(vPosition, 1.0);
  bool isPerspective = vec3(viewProjection[0].w, viewProjection[1].w, viewProjection[2].w) != vec3(0.0);
  float pixels = pointSize.x * (isPerspective && pointSize.y > 0.0 ? 0.5 * viewportSize.y / gl_Position.w : 1.0);
  // Anything smaller would twinkle.
  if (pointSize.x > 0.0) pixels = max(pixels, 1.0);
  gl_Position.xy += (2.0 * speckCorner() - 1.0) * pixels / viewportSize * gl_Position.w;
  paintSpeck(speckTexel(1), vec2(0.0), vec2(1.0));
}
