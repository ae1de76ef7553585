#include "probes/gather.glsl"

// VARYING is defined in the shaders of meshes.
#if defined(PROBES_PER_PRIMITIVE) && defined(VARYING)
flat in mat3x4 vProbeLight;
mat3x4 probeLight(vec3 position, vec3 normal) { return vProbeLight; }
#else
// A pixel asks several times about one place, and gathers once.
vec3 gatheredPosition = vec3(0.0);
bool hasGathered = false;
mat3x4 gatheredLight = mat3x4(0.0);

mat3x4 probeLight(vec3 position, vec3 normal) {
#ifdef VARYING
  vec3 view = unit(eye.xyz - position * eye.w);
#else
  vec3 view = vec3(0.0);
#endif
  if (!hasGathered || position != gatheredPosition) gatheredLight = gatherProbes(position, normal, view);
  hasGathered = true;
  gatheredPosition = position;
  return gatheredLight;
}
#endif

// A straight slope dips below zero on the far side of a strong light, channel by channel, which would show as false
// colours. So it levels off, the lower the more of the light comes from one direction.
vec3 lightTowards(mat3x4 light, vec3 direction) {
  vec3 mean = vec4(0.0, 0.0, 0.0, 1.0) * light;
  vec3 directed = 0.5 * vec3(length(light[0].xyz), length(light[1].xyz), length(light[2].xyz));
  vec3 least = 0.6 * mean * max(mean - directed, 0.0) / max(mean + directed, 1e-20);
  return max(vec4(direction, 1.0) * light, least);
}

vec3 diffuseLight(vec3 position, vec3 normal) { return lightTowards(probeLight(position, normal), normal); }

// A cosine lobe flattens the slope of the light to two thirds; a mirror shows all of it.
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) {
  return lightTowards(probeLight(position, normal), direction * mix(1.5, 1.0, roughness));
}
