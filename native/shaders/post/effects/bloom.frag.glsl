#include "post/effects/bright.glsl"
#include "post/effects/tent.glsl"

uniform sampler2D glow;
uniform float strength;

void main() {
  outColor = inputAt(uv);
  // What is spread is taken from where it was.
  outColor.rgb += strength * tent(glow, 0.5) - min(strength, 1.0) * brightPart(outColor.rgb);
}
