#include "common.glsl"
#include "material/base_color.glsl"
#include "material/surface_struct.glsl"

// KHR_materials_ior, _specular and _pbrSpecularGlossiness. MaterialFactors in descriptors.ts lays out the factors.

uniform vec4 iorFactor;
uniform vec4 specularFactor;
uniform vec4 specularGlossinessFactor;
DECLARE_MAP(specularMap)
DECLARE_MAP(specularColorMap)
DECLARE_MAP(specularGlossinessMap)

float indexOfRefraction() {
#ifdef HAS_iorFactor
  return iorFactor.x;
#else
  return 1.5;
#endif
}

void readReflectivity(inout Surface surface) {
  float ior = indexOfRefraction();
  surface.dielectricF0 = vec3(square((ior - 1.0) / (ior + 1.0)));

#ifdef HAS_specularFactor
  vec4 specular = specularFactor;
#ifdef specularColorMapUv
  specular.rgb *= texture(specularColorMap, specularColorMapUv).rgb;
#endif
#ifdef specularMapUv
  specular.a *= texture(specularMap, specularMapUv).a;
#endif
  surface.dielectricF0 = min(surface.dielectricF0 * specular.rgb, 1.0) * specular.a;
  surface.dielectricF90 = specular.a;
#endif

#ifdef HAS_specularGlossinessFactor
  vec4 glossy = specularGlossinessFactor;
#ifdef specularGlossinessMapUv
  glossy *= texture(specularGlossinessMap, specularGlossinessMapUv);
#endif
  surface.dielectricF0 = glossy.rgb;
  surface.roughness = 1.0 - (1.0 - surface.roughness) * glossy.a;
#endif
}
