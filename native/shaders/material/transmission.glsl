#include "material/reflectivity.glsl"

// KHR_materials_transmission, _volume and _dispersion. MaterialFactors in descriptors.ts lays out the factors.

uniform vec4 transmissionFactor;
uniform vec4 volumeFactor;
uniform vec4 dispersionFactor;
DECLARE_MAP(transmissionMap)
DECLARE_MAP(thicknessMap)

// The opaque surfaces and the background, with mipmaps.
uniform sampler2D backdrop;
uniform mat4 viewProjection;

float readTransmission() {
#if defined(transmissionMapUv)
  return transmissionFactor.x * texture(transmissionMap, transmissionMapUv).r;
#elif defined(HAS_transmissionFactor)
  return transmissionFactor.x;
#else
  return 0.0;
#endif
}

// What lies behind the surface: bent by its volume, and blurred by its roughness.
vec3 seenThrough(Surface surface, float thickness, float ior) {
  vec3 exit = surface.position;
#ifdef HAS_volumeFactor
  exit += refract(-surface.view, surface.normal, 1.0 / max(ior, 1.0)) * thickness;
#endif
  vec4 clip = viewProjection * vec4(exit, 1.0);
  // What bends no light blurs none.
  float blur = (surface.roughness - kMinRoughness) * saturate(2.0 * (ior - 1.0));
  float level = blur * log2(float(textureSize(backdrop, 0).x));
  return textureLod(backdrop, clip.xy / clip.w * 0.5 + 0.5, level).rgb;
}

// The same, tinted by its volume.
vec3 lightFromBehind(Surface surface) {
  float ior = indexOfRefraction();
#ifdef HAS_volumeFactor
  float thickness = volumeFactor.w * vScale;
#ifdef thicknessMapUv
  thickness *= texture(thicknessMap, thicknessMapUv).g;
#endif
  vec3 light = seenThrough(surface, thickness, ior);
#ifdef HAS_dispersionFactor
  // The factor is 20 over the Abbe number, and the index is that of green.
  float spread = (ior - 1.0) * dispersionFactor.x / 40.0;
  light.rb = vec2(seenThrough(surface, thickness, ior - spread).r, seenThrough(surface, thickness, ior + spread).b);
#endif
  return light * exp(-volumeFactor.rgb * thickness);
#else
  return seenThrough(surface, 0.0, ior);
#endif
}
