#define VARYING in
#define COVERAGE_ONLY
#include "material/base_color.glsl"

void main() {
#if defined(ALPHA_BLEND)
  if (baseColor().a < max(alphaCutoff, 0.5)) discard;
#elif defined(ALPHA_MASK)
  if (baseColor().a < alphaCutoff) discard;
#endif
}
