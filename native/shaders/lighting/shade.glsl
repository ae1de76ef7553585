#include "lighting/brdf.glsl"
#include "lighting/directional.glsl"
#include "lighting/indirect.glsl"
#include "lighting/local.glsl"
#include "lighting/mirror.glsl"
#include "material/surface_struct.glsl"
#ifdef HAS_toonFactor
#include "lighting/toon.glsl"
#endif

#ifdef HAS_sheenFactor
float sheenShare(Surface surface) {
  return sheenAlbedo(saturate(dot(surface.normal, surface.view)), surface.sheenRoughness);
}
#endif

// What a surface sends to the eye for each unit of light from one direction. `matte` is the diffuse part of that.
vec3 directResponse(Surface surface, vec3 light, out vec3 matte) {
  vec3 halfway = unit(light + surface.view);
  float cosHalf = saturate(dot(halfway, light));
  vec3 f0 = mix(surface.dielectricF0, surface.color, surface.metalness);
  float f90 = mix(surface.dielectricF90, 1.0, surface.metalness);
  // Turquin, "Practical multiple scattering compensation for microfacet models".
  vec3 compensation = 1.0 + f0 * (1.0 / (surface.albedo.x + surface.albedo.y) - 1.0);
  vec3 reflected = fresnel(f0, f90, cosHalf);
  vec3 offDielectric = fresnel(surface.dielectricF0, surface.dielectricF90, cosHalf);
#ifdef HAS_iridescenceFactor
  reflected = mix(reflected, mix(surface.filmOnDielectric, surface.filmOnMetal, surface.metalness), surface.film.x);
  offDielectric = mix(offDielectric, surface.filmOnDielectric, surface.film.x);
#endif
#ifdef HAS_anisotropyFactor
  mat3 frame = mat3(surface.grain, cross(surface.normal, surface.grain), surface.normal);
  float lobe = stretchedLobe(frame, surface.view, light, halfway, surface.roughness, surface.anisotropy);
#else
  float lobe = specularLobe(surface.normal, surface.view, light, halfway, surface.roughness);
#endif
  vec3 specular = reflected * compensation * lobe;
  float entering = 1.0 - maxOf(offDielectric);
  matte = surface.color * (entering * (1.0 - surface.metalness) * (1.0 - surface.transmission) / kPi);
  vec3 response = specular + matte;
  matte *= saturate(dot(surface.normal, light)) * (1.0 - surface.coat);
#ifdef HAS_sheenFactor
  matte *= 1.0 - maxOf(surface.sheenColor) * sheenShare(surface);
  response = response * (1.0 - maxOf(surface.sheenColor) * sheenShare(surface)) +
             surface.sheenColor * sheenLobe(surface.normal, surface.view, light, halfway, surface.sheenRoughness);
#endif
  response *= saturate(dot(surface.normal, light));
#ifdef HAS_clearcoatFactor
  float coatLobe = specularLobe(surface.coatNormal, surface.view, light, halfway, surface.coatRoughness);
  response = mix(response, vec3(coatLobe * saturate(dot(surface.coatNormal, light))), surface.coat);
#endif
  return response;
}

// A rough surface reflects mostly from nearer its normal than a mirror would.
vec3 mirroredLight(Surface surface, vec3 normal, float roughness) {
  vec3 direction = unit(mix(reflect(-surface.view, normal), normal, square(square(roughness))));
  vec3 light = specularLight(surface.position, surface.geometricNormal, direction, roughness);
#ifdef LIVE_REFLECTIONS
  vec4 live = liveReflection(direction, roughness);
  light = live.rgb + light * (1.0 - live.a);
#endif
#ifdef MIRROR
  vec4 planar = planarReflection(surface, reflect(-surface.view, normal), roughness);
  light = mix(light, planar.rgb, planar.a);
#endif
  return light;
}

// How much of even light a base reflects, through its thin film if it has one.
Reflectance glossOf(Surface surface, vec3 f0, float f90, vec3 film) {
  Reflectance bare = reflectance(surface.albedo, f0, f90);
#ifdef HAS_iridescenceFactor
  film = min(film, 1.0);
  Reflectance filmed = reflectance(vec2(surface.albedo.x + surface.albedo.y, 0.0), film, maxOf(film));
  return Reflectance(mix(bare.single, filmed.single, surface.film.x), mix(bare.multiple, filmed.multiple, surface.film.x));
#else
  return bare;
#endif
}

// Grooves reflect as if the surface leant towards the eye along them (McAuley, "Rendering the World of Far Cry 4").
vec3 reflectingNormal(Surface surface) {
#ifdef HAS_anisotropyFactor
  vec3 groove = cross(surface.normal, surface.grain);
  vec3 leaning = unit(surface.view - groove * dot(groove, surface.view));
  return unit(mix(leaning, surface.normal, square(square(1.0 - surface.anisotropy * (1.0 - surface.roughness)))));
#else
  return surface.normal;
#endif
}

// The share of even light that gets past the gloss of the part that is not metal, tinted by its colour.
vec3 enteringShare(Surface surface) {
  Reflectance dielectric = glossOf(surface, surface.dielectricF0, surface.dielectricF90, surface.filmOnDielectric);
  return surface.color * (1.0 - maxOf(dielectric.single + dielectric.multiple)) * (1.0 - surface.metalness);
}

vec3 indirectRadiance(Surface surface) {
  Reflectance dielectric = glossOf(surface, surface.dielectricF0, surface.dielectricF90, surface.filmOnDielectric);
  Reflectance metal = glossOf(surface, min(surface.color, 1.0), 1.0, surface.filmOnMetal);
#if defined(lightMapUv) && defined(HAS_UV1)
  vec3 diffuse = texture(lightMap, lightMapUv).rgb;
#else
  vec3 diffuse = diffuseLight(surface.position, surface.normal);
#endif
  vec3 scattered = enteringShare(surface) * (1.0 - surface.transmission) +
                   mix(dielectric.multiple, metal.multiple, surface.metalness);
  vec3 mirrored = mirroredLight(surface, reflectingNormal(surface), surface.roughness);
  vec3 matte = scattered * diffuse;
  vec3 gloss = mix(dielectric.single, metal.single, surface.metalness) * mirrored;
#ifdef HAS_toonFactor
  vec3 entered = enteringShare(surface) * (1.0 - surface.transmission) * diffuse;
  gloss = mix(gloss + matte - entered, flatGloss(surface) * twoTone(mirrored, indirectTones[1], true), toonFactor.w);
  matte = mix(entered, flatMatte(surface) * twoTone(diffuse, indirectTones[0], true), toonFactor.z);
#endif
  vec3 radiance = matte + gloss;
#ifdef HAS_sheenFactor
  radiance += (surface.sheenColor * diffuse - maxOf(surface.sheenColor) * radiance) * sheenShare(surface);
#endif
#ifdef HAS_clearcoatFactor
  radiance = mix(radiance, mirroredLight(surface, surface.coatNormal, surface.coatRoughness), surface.coat);
#endif
  return radiance * surface.occlusion;
}

#if DIRECTIONAL_LIGHTS > 0
vec3 sunRadiance(Surface surface, int sun, bool castsShadow) {
  vec3 matte;
  vec3 response = directResponse(surface, lightDirections[sun], matte);
  vec3 irradiance = lightColors[sun];
#if SHADOWS > 0
  if (castsShadow) irradiance *= directionalShadow(surface, sun, response * irradiance != vec3(0.0));
#endif
#ifdef HAS_toonFactor
  return toonRadiance(surface, lightDirections[sun], irradiance, matte, response - matte, lightTones[2 * sun],
                      lightTones[2 * sun + 1], true);
#else
  return response * irradiance;
#endif
}
#endif

// All that the surface reflects.
vec3 shade(Surface surface) {
  vec3 radiance = indirectRadiance(surface);
#if SHADOWS > 0
  for (int i = 0; i < SHADOWS; i++) radiance += sunRadiance(surface, i, true);
#endif
#if DIRECTIONAL_LIGHTS > SHADOWS
  for (int i = SHADOWS; i < DIRECTIONAL_LIGHTS; i++) radiance += sunRadiance(surface, i, false);
#endif
#ifdef LOCAL_LIGHTS
  for (ivec2 near = lampsNear(surface.position); near.x < near.y; near.x++) {
    vec3 light;
    vec3 irradiance = lampLight(near.x, surface.position, surface.geometricNormal, surface.receivesShadow, surface.shadowLift, light);
    vec3 matte;
    vec3 response = directResponse(surface, light, matte);
#ifdef HAS_toonFactor
    radiance += toonRadiance(surface, light, irradiance, matte, response - matte, kLampTones, kLampTones, false);
#else
    radiance += response * irradiance;
#endif
  }
#endif
  return radiance;
}
