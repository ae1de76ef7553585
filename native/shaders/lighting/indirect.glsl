#include "common.glsl"
#include "eye.glsl"
#include "hemisphere.glsl"

// Each kind of indirect light gives the radiance that a matte white surface shows, and that which a mirror of some
// roughness shows.

// The levels of a filtered cube grow rougher, as in render/cube_filter.cpp. At a roughness of 1 the lobe is a plain cosine.
float levelShare(float roughness) { return roughness * (2.0 - roughness); }

#ifdef LIVE_REFLECTIONS
uniform samplerCube liveReflections;
uniform float liveLastLevel;
// Premultiplied by how much of that direction the scene covers.
vec4 liveReflection(vec3 direction, float roughness) {
  return textureLod(liveReflections, direction, liveLastLevel * levelShare(roughness));
}
#endif

#if defined(AMBIENT_LIGHT)
uniform vec3 ambientColor;
vec3 diffuseLight(vec3 position, vec3 normal) { return ambientColor; }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return ambientColor; }

#elif defined(HEMISPHERE_LIGHT)
vec3 diffuseLight(vec3 position, vec3 normal) { return hemisphere(normal); }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return hemisphere(direction); }

#elif defined(ENVIRONMENT_MAP) || defined(HARMONICS)
uniform samplerCube environment;
uniform float environmentLastLevel;
uniform float environmentIntensity;
// Each is multiplied by the constant of its function: see render/harmonics.h.
uniform vec3 harmonics[9];

// A cosine lobe leaves 2/3 of the first band and 1/4 of the second (Ramamoorthi and Hanrahan, 2001).
vec3 harmonicLight(vec3 d, float roughness) {
  vec3 first = harmonics[1] * d.y + harmonics[2] * d.z + harmonics[3] * d.x;
  vec3 second = harmonics[4] * d.x * d.y + harmonics[5] * d.y * d.z + harmonics[6] * (3.0 * d.z * d.z - 1.0) +
                harmonics[7] * d.x * d.z + harmonics[8] * (d.x * d.x - d.y * d.y);
  return max(harmonics[0] + first * mix(1.0, 2.0 / 3.0, roughness) + second * mix(1.0, 0.25, roughness), 0.0);
}

vec3 diffuseLight(vec3 position, vec3 normal) {
#ifdef HARMONICS
  return harmonicLight(normal, 1.0) * environmentIntensity;
#else
  return textureLod(environment, normal, environmentLastLevel).rgb * environmentIntensity;
#endif
}
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) {
#ifdef ENVIRONMENT_MAP
  return textureLod(environment, direction, environmentLastLevel * levelShare(roughness)).rgb * environmentIntensity;
#else
  return harmonicLight(direction, roughness) * environmentIntensity;
#endif
}

#elif defined(PROBE_GRID)
#include "probes/light.glsl"

#else
vec3 diffuseLight(vec3 position, vec3 normal) { return vec3(0.0); }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return vec3(0.0); }
#endif
