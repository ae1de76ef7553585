#include "material/reflectivity.glsl"

// KHR_materials_transmission and _volume. MaterialFactors in descriptors.ts lays out the factors.

uniform vec4 transmissionFactor;
uniform vec4 volumeFactor;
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

// What lies behind the surface: bent and tinted by its volume, and blurred by its roughness.
vec3 lightFromBehind(Surface surface) {
  float ior = indexOfRefraction();
  vec3 exit = surface.position;
  vec3 remaining = vec3(1.0);
#ifdef HAS_volumeFactor
  float thickness = volumeFactor.w * vScale;
#ifdef thicknessMapUv
  thickness *= texture(thicknessMap, thicknessMapUv).g;
#endif
  exit += refract(-surface.view, surface.normal, 1.0 / max(ior, 1.0)) * thickness;
  remaining = exp(-volumeFactor.rgb * thickness);
#endif
  vec4 clip = viewProjection * vec4(exit, 1.0);
  // What bends no light blurs none.
  float blur = (surface.roughness - kMinRoughness) * saturate(2.0 * (ior - 1.0));
  float level = blur * log2(float(textureSize(backdrop, 0).x));
  return textureLod(backdrop, clip.xy / clip.w * 0.5 + 0.5, level).rgb * remaining;
}
