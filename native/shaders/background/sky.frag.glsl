#include "background/direction.glsl"
#include "background/sky.glsl"
#include "tone_mapping.glsl"

out vec4 color;

void main() {
  vec3 direction = viewDirection();
  color = vec4(toneMapped(skyLight(direction, max(length(dFdx(direction)), 1e-6))), 1.0);
}
