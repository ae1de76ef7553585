#define VARYING in
#include "lighting/shade.glsl"

out vec4 color;

void main() {
  vec4 base = baseColor();
#if defined(UNLIT)
  vec3 radiance = base.rgb;
#elif defined(NO_FACES) && !defined(HAS_NORMAL)
  vec3 radiance = base.rgb + emission();
#else
  vec3 radiance = shade(readSurface(base.rgb)) + emission();
#endif
#ifdef ALPHA_MASK
  // After the last texture read, whose derivatives need the neighbouring pixels.
  if (base.a < alphaCutoff) discard;
#endif
#ifdef ALPHA_BLEND
  color = vec4(min(radiance, 1.0), 1.0) * saturate(base.a);
#else
  color = vec4(radiance, 1.0);
#endif
}
