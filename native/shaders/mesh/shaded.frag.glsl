#define VARYING in
#include "lighting/shade.glsl"
#include "tone_mapping.glsl"

out vec4 color;

vec3 shown(vec3 base) {
#if defined(UNLIT)
  return toneMapped(base);
#elif defined(NO_FACES) && !defined(HAS_NORMAL)
  return toneMapped(base + emission());
#else
  Surface surface = readSurface(base);
  vec3 light = toneMapped(shade(surface));
#ifdef HAS_transmissionFactor
  // What lies behind has been tone mapped already.
  light += lightFromBehind(surface) * enteringShare(surface) * surface.transmission * (1.0 - surface.coat);
#endif
  return light;
#endif
}

void main() {
  vec4 base = baseColor();
  color = vec4(shown(base.rgb), 1.0);
#if defined(ALPHA_MASK)
  // After the last texture read, whose derivatives need the neighbouring pixels.
  if (base.a < alphaCutoff) discard;
#elif defined(ALPHA_BLEND)
  color *= saturate(base.a);
#endif
}
