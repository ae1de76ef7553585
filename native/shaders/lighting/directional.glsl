#include "material/surface_struct.glsl"

#if DIRECTIONAL_LIGHTS > 0
// Those that cast shadows come first, and of them the soft ones.
uniform vec3 lightDirections[DIRECTIONAL_LIGHTS];
uniform vec3 lightColors[DIRECTIONAL_LIGHTS];
#endif

#if SHADOWS > 0
#include "lighting/soft_shadow.glsl"

uniform sampler2DShadow shadowMaps[SHADOWS];
uniform mat3x4 shadowMatrices[SHADOWS];
uniform vec4 shadowMeasures[SHADOWS];

#if SOFT_SHADOWS > 0
uniform sampler2D shadowDepths[SOFT_SHADOWS];
uniform float shadowSpreads[SOFT_SHADOWS];
#endif

float directionalShadow(Surface surface, int i) {
  if (!surface.receivesShadow) return 1.0;
  ShadowProjection projection = ShadowProjection(shadowMatrices[i], shadowMeasures[i]);
#if SOFT_SHADOWS > 0
  if (i < SOFT_SHADOWS) {
    int soft = min(i, SOFT_SHADOWS - 1);
    return softShadow(shadowMaps[i], shadowDepths[soft], projection, shadowSpreads[soft], surface.position,
                      surface.geometricNormal, lightDirections[i]);
  }
#endif
  return shadow(shadowMaps[i], projection, surface.position, surface.geometricNormal, lightDirections[i]);
}
#endif
