#include "post/pass_prelude.glsl"

uniform float strength;
uniform float radius;
uniform float softness;
uniform vec3 color;

void main() {
  outColor = texture(inputTexture, uv);
  float fromCentre = length(uv - 0.5) * sqrt(2.0);
  float share = strength * smoothstep(radius, radius + max(softness, 1e-4), fromCentre);
  outColor.rgb = mix(outColor.rgb, color * outColor.a, share);
}
