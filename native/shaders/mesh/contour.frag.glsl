#include "material/surface_struct.glsl"
#include "tone_mapping.glsl"
#ifdef FOG
#include "lighting/fog.glsl"
#endif

in vec3 gPosition;
uniform vec4 contourFactor;
layout(location = 0) out vec4 color;

void main() {
  vec3 light = contourFactor.rgb;
#ifdef FOG
  vec4 fog = fogBefore(gPosition, towardsEye(gPosition));
  light = light * (1.0 - fog.a) + fog.rgb;
#endif
  color = vec4(toneMapped(light), 1.0);
}
