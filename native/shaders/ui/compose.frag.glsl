#include "srgb.glsl"

uniform sampler2D surface;
uniform ivec2 bottomLeft;
out vec4 color;

void main() {
  ivec2 at = ivec2(gl_FragCoord.xy) - bottomLeft;
#ifdef PAINTED
  // Skia multiplies by alpha before the sRGB curve is undone. Decoding that as it is would darken every soft edge.
  vec4 painted = texelFetch(surface, ivec2(at.x, textureSize(surface, 0).y - 1 - at.y), 0);
  color = vec4(toLinear(min(painted.rgb / max(painted.a, 1e-6), 1.0)), 1.0) * painted.a;
#else
  color = texelFetch(surface, at, 0);
#endif
}
