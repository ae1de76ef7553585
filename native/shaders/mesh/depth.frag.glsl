#define VARYING in
#include "material/base_color.glsl"

void main() {
#if defined(ALPHA_MASK)
  if (baseColor().a < alphaCutoff) discard;
#elif defined(ALPHA_BLEND)
  if (baseColor().a < 0.5) discard;
#endif
}
