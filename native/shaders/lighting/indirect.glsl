#include "common.glsl"
#include "eye.glsl"
#include "hemisphere.glsl"

// Each kind of indirect light gives the radiance that a matte white surface shows, and that which a mirror of some
// roughness shows.

#if defined(AMBIENT_LIGHT)
uniform vec3 ambientColor;
vec3 diffuseLight(vec3 position, vec3 normal) { return ambientColor; }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return ambientColor; }

#elif defined(HEMISPHERE_LIGHT)
vec3 diffuseLight(vec3 position, vec3 normal) { return hemisphere(normal); }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return hemisphere(direction); }

#elif defined(ENVIRONMENT_MAP)
// Its levels grow rougher, as in render/environment_map.cpp. At a roughness of 1 the lobe is a plain cosine.
uniform samplerCube environment;
uniform float environmentLastLevel;
uniform float environmentIntensity;
vec3 diffuseLight(vec3 position, vec3 normal) {
  return textureLod(environment, normal, environmentLastLevel).rgb * environmentIntensity;
}
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) {
  return textureLod(environment, direction, environmentLastLevel * roughness * (2.0 - roughness)).rgb * environmentIntensity;
}

#elif defined(PROBE_GRID)
#include "probes/light.glsl"

#else
vec3 diffuseLight(vec3 position, vec3 normal) { return vec3(0.0); }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return vec3(0.0); }
#endif
