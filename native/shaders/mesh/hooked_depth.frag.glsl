// As depth.frag.glsl, for a surface whose hook may make holes. The driver drops all that they do not depend on.
#define VARYING in
#define COVERAGE_ONLY
#include "mesh/hooked_surface.glsl"

void main() {
  hookedSurface();
#if defined(ALPHA_BLEND)
  if (hookedOpacity < max(alphaCutoff, 0.5)) discard;
#elif defined(ALPHA_MASK)
  if (hookedOpacity < alphaCutoff) discard;
#endif
}
