#include "background/direction.glsl"
#include "lighting/fog.glsl"
#include "tone_mapping.glsl"

// The fog before the background, which counts as lying on the far plane.

uniform mat4 clipToWorld;
out vec4 color;

void main() {
  vec4 far = clipToWorld * vec4(vClip, 1.0, 1.0);
  vec4 fog = fogBefore(far.xyz / far.w, -viewDirection());
  color = vec4(toneMapped(fog.rgb / max(fog.a, 1e-6)), 1.0) * fog.a;
}
