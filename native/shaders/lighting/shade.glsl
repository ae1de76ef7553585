#include "lighting/albedo.glsl"
#include "lighting/brdf.glsl"
#include "lighting/directional.glsl"
#include "lighting/indirect.glsl"
#include "material/surface.glsl"

// What a surface sends to the eye for each unit of light from one direction.
vec3 directResponse(Surface surface, vec2 albedo, vec3 light) {
  vec3 halfway = unit(light + surface.view);
  float cosHalf = saturate(dot(halfway, light));
  vec3 f0 = mix(surface.dielectricF0, surface.color, surface.metalness);
  float f90 = mix(surface.dielectricF90, 1.0, surface.metalness);
  // Turquin, "Practical multiple scattering compensation for microfacet models".
  vec3 compensation = 1.0 + f0 * (1.0 / (albedo.x + albedo.y) - 1.0);
  vec3 specular = fresnel(f0, f90, cosHalf) * compensation *
                  specularLobe(surface.normal, surface.view, light, halfway, surface.roughness);
  float entering = (1.0 - surface.metalness) * (1.0 - maxOf(fresnel(surface.dielectricF0, surface.dielectricF90, cosHalf)));
  return (specular + surface.color * (entering / kPi)) * saturate(dot(surface.normal, light));
}

// A rough surface reflects mostly from nearer its normal than a mirror would.
vec3 dominantReflection(vec3 normal, vec3 view, float roughness) {
  return unit(mix(reflect(-view, normal), normal, square(square(roughness))));
}

vec3 indirectRadiance(Surface surface, vec2 albedo) {
  Reflectance dielectric = reflectance(albedo, surface.dielectricF0, surface.dielectricF90);
  Reflectance metal = reflectance(albedo, min(surface.color, 1.0), 1.0);
  vec3 diffuse = surface.color * (1.0 - maxOf(dielectric.single + dielectric.multiple));
  vec3 direction = dominantReflection(surface.normal, surface.view, surface.roughness);
  vec3 scattered = mix(diffuse + dielectric.multiple, metal.multiple, surface.metalness) *
                   diffuseLight(surface.position, surface.normal);
  vec3 mirrored = mix(dielectric.single, metal.single, surface.metalness) *
                  specularLight(surface.position, surface.normal, direction, surface.roughness);
  return (scattered + mirrored) * surface.occlusion;
}

vec3 shade(Surface surface) {
  vec2 albedo = specularAlbedo(saturate(dot(surface.normal, surface.view)), surface.roughness);
  vec3 radiance = indirectRadiance(surface, albedo);
#if SHADOWS > 0
  for (int i = 0; i < SHADOWS; i++) {
    radiance += directResponse(surface, albedo, lightDirections[i]) * lightColors[i] * directionalShadow(surface, i);
  }
#endif
#if DIRECTIONAL_LIGHTS > SHADOWS
  for (int i = SHADOWS; i < DIRECTIONAL_LIGHTS; i++) {
    radiance += directResponse(surface, albedo, lightDirections[i]) * lightColors[i];
  }
#endif
  return radiance;
}
