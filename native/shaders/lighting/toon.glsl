#include "lighting/brdf.glsl"
#include "material/surface_struct.glsl"

// 1 for each that has two tones: direct diffuse and specular light, and then indirect.
uniform vec4 toonFactor;
// Each light has a threshold, a high tone and a low tone for its diffuse light, and then for its specular light.
uniform vec3 indirectTones[2];
#if DIRECTIONAL_LIGHTS > 0
uniform vec3 lightTones[2 * DIRECTIONAL_LIGHTS];
#endif
// A lamp has no low tone, which would light all that lies within its reach.
const vec3 kLampTones = vec3(0.2, 0.8, 0.0);

// Keeps the hue of a light, and gives it one of two luminances. `isSmooth` spreads the step over a pixel, which takes
// neighbouring pixels that do the same.
vec3 twoTone(vec3 light, vec3 tones, bool isSmooth) {
  float luminance = dot(light, vec3(0.2126, 0.7152, 0.0722));
  // Bounded, or the peak of a highlight would blur the pixels around it. Light at the threshold itself is low.
  float excess = (luminance - tones.x) / max(luminance + tones.x, 1e-6) - 1e-4;
  float high = isSmooth ? saturate(excess / max(fwidth(excess), 1e-6) + 0.5) : step(0.0, excess);
  return (luminance > 1e-6 ? light / luminance : vec3(1.0)) * mix(tones.z, tones.y, high);
}

// These leave out what changes with the view, so that a tone is flat.
vec3 flatMatte(Surface surface) { return surface.color * (1.0 - surface.metalness) * (1.0 - surface.transmission); }
vec3 flatGloss(Surface surface) { return mix(surface.dielectricF0, surface.color, surface.metalness); }

// What one light sends to the eye. `matte` and `gloss` are the parts of the surface's usual response.
vec3 toonRadiance(Surface surface, vec3 light, vec3 irradiance, vec3 matte, vec3 gloss, vec3 diffuseTones,
                  vec3 specularTones, bool isSmooth) {
  vec3 arriving = irradiance * saturate(dot(surface.normal, light));
  float lobe = specularLobe(surface.normal, surface.view, light, unit(light + surface.view), surface.roughness);
  return mix(matte * irradiance, flatMatte(surface) * twoTone(arriving / kPi, diffuseTones, isSmooth), toonFactor.x) +
         mix(gloss * irradiance, flatGloss(surface) * twoTone(arriving * lobe, specularTones, isSmooth), toonFactor.y);
}
