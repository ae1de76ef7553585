#include "material/surface_struct.glsl"

#if DIRECTIONAL_LIGHTS > 0
// Those that cast shadows come first, and of them the soft ones.
uniform vec3 lightDirections[DIRECTIONAL_LIGHTS];
uniform vec3 lightColors[DIRECTIONAL_LIGHTS];
#endif

#if SHADOWS > 0
#include "lighting/soft_shadow.glsl"

// The plane from which depth in the view counts.
uniform vec4 viewDepth;
uniform mat3 shadowAxes[SHADOWS];
// The share of a layer that its maps fill, its spread, and the depth at which its shadows end.
uniform vec4 shadowSettings[SHADOWS];
uniform vec4 cascades[3 * SHADOWS * CASCADES];

// The first that reaches past a depth. A loop picks it, since a software rasteriser indexes uniforms pixel by pixel.
Cascade cascadeAt(int light, float depth) {
  int first = 3 * CASCADES * light;
  mat3x4 chosen = mat3x4(cascades[first], cascades[first + 1], cascades[first + 2]);
  for (int i = 1; i < CASCADES; i++) {
    int at = first + 3 * i;
    if (depth >= cascades[at - 1].y) chosen = mat3x4(cascades[at], cascades[at + 1], cascades[at + 2]);
  }
  return Cascade(chosen[0].xyz, chosen[1].xyz, shadowSettings[light].xy, chosen[2].x, chosen[0].w, chosen[1].w, chosen[2].y);
}

// Rises from 0 to 1 before an end: kBlendStart in render/cascades.cpp.
float givenWay(float depth, float end) { return saturate((depth / max(end, 1e-20) - 0.85) / 0.15); }

float filteredShadow(int light, Cascade cascade, Receiver point) {
#if SOFT_SHADOWS > 0
  if (light < SOFT_SHADOWS) return softShadow(cascade, point, shadowSettings[light].z);
#endif
  return shadow(cascade, point);
}

// Lets a shadow fade out before the light's shadowDistance.
float faded(float lit, float depth, int light) {
#ifdef SHADOWS_END
  return mix(lit, 1.0, givenWay(depth, shadowSettings[light].w));
#else
  return lit;
#endif
}

float directionalShadow(Surface surface, int light, bool isLit) {
  vec3 position = shadowAxes[light] * surface.position;
  Receiver point = Receiver(position, shadowAxes[light] * surface.geometricNormal, vec4(dFdx(position.xy), dFdy(position.xy)), isLit);
  if (!surface.receivesShadow) return 1.0;
  point.position += surface.shadowLift * point.normal;
  float depth = dot(viewDepth, vec4(surface.position, 1.0));
#if CASCADES == 1
  float lit = filteredShadow(light, cascadeAt(light, depth), point);
#else
  float lit = 0.0;
  float left = 1.0;
  float from = depth;
  // Twice where two cascades join.
  for (int i = 0; i < 2 && left > 0.0; i++) {
    Cascade cascade = cascadeAt(light, from);
    float passedOn = i == 0 ? givenWay(depth, cascade.end) : 0.0;
    lit += (left - passedOn) * filteredShadow(light, cascade, point);
    left = passedOn;
    from = cascade.end;
  }
#endif
  return faded(lit, depth, light);
}

// For a point in the air, with no filter.
float directionalShadowInAir(vec3 position, int light) {
  float depth = dot(viewDepth, vec4(position, 1.0));
  Cascade cascade = cascadeAt(light, depth);
  vec3 at = shadowAxes[light] * position * cascade.scale + cascade.offset;
  return isInMap(cascade, at) ? faded(compareInMap(cascade, at), depth, light) : 1.0;
}
#endif
