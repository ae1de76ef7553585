#include "material/surface.glsl"

#ifdef SURFACE_HOOK
// The surface as the hook leaves it. It sets hookedOpacity and hookedEmission too.
Surface hookedSurface() {
  vec4 base = baseColor();
  hookedOpacity = base.a;
  hookedEmission = emission();
  return readSurface(base.rgb);
}
#endif
