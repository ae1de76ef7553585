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

#else
vec3 diffuseLight(vec3 position, vec3 normal) { return vec3(0.0); }
vec3 specularLight(vec3 position, vec3 normal, vec3 direction, float roughness) { return vec3(0.0); }
#endif
