// Mixes one level of the chain with the wider glow of those below.
#include "post/effects/tent.glsl"

uniform sampler2D level;
uniform sampler2D wider;
uniform float radius;

void main() {
  // Levels count by their size, so the glow covers the same share of the picture at any resolution.
  float octave = log2(resolution.y);
  float share = mix(radius, 1.0, clamp(octave - 8.0, 0.0, 1.0)) * clamp(octave - 3.0, 0.0, 1.0);
  outColor = vec4(mix(texture(level, uv).rgb, tent(wider, 0.5), share), 1.0);
}
