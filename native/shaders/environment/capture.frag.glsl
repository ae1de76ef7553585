#include "background/sky.glsl"

// Copies a sky to one face of a cube. Four samples a texel keep the energy of a small sun.

in vec2 vClip;
uniform mat3 clipToDirection;
uniform float side;
out vec4 color;

void main() {
  color = vec4(0.0, 0.0, 0.0, 1.0);
  for (int i = 0; i < 4; i++) {
    vec2 corner = (vec2(i & 1, i >> 1) - 0.5) / side;
    color.rgb += 0.25 * skyLight(normalize(clipToDirection * vec3(vClip + corner, 1.0)), 1.0 / side);
  }
}
