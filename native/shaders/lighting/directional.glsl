#include "lighting/shadow.glsl"
#include "material/surface.glsl"

#if DIRECTIONAL_LIGHTS > 0
// Those that cast shadows come first.
uniform vec3 lightDirections[DIRECTIONAL_LIGHTS];
uniform vec3 lightColors[DIRECTIONAL_LIGHTS];
#endif

#if SHADOWS > 0
uniform sampler2DShadow shadowMaps[SHADOWS];
uniform mat3x4 shadowMatrices[SHADOWS];
uniform vec4 shadowMeasures[SHADOWS];

float directionalShadow(Surface surface, int i) {
  float lit = shadow(shadowMaps[i], ShadowProjection(shadowMatrices[i], shadowMeasures[i]), surface.position,
                     surface.geometricNormal, lightDirections[i]);
  return surface.receivesShadow ? lit : 1.0;
}
#endif
