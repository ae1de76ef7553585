#include "lighting/brdf.glsl"
#include "material/base_color.glsl"
#include "material/normal.glsl"
#include "material/surface_struct.glsl"

// KHR_materials_clearcoat, _sheen and _iridescence. MaterialFactors in descriptors.ts lays out the factors.

uniform vec4 clearcoatFactor;
uniform vec4 sheenFactor;
uniform vec4 iridescenceFactor;
DECLARE_MAP(clearcoatMap)
DECLARE_MAP(clearcoatRoughnessMap)
DECLARE_MAP(clearcoatNormalMap)
DECLARE_MAP(sheenColorMap)
DECLARE_MAP(sheenRoughnessMap)
DECLARE_MAP(iridescenceMap)
DECLARE_MAP(iridescenceThicknessMap)

void readLayers(inout Surface surface) {
#ifdef HAS_clearcoatFactor
  surface.coat = clearcoatFactor.x;
  surface.coatRoughness = clearcoatFactor.y;
  surface.coatNormal = surface.geometricNormal;
#ifdef clearcoatMapUv
  surface.coat *= texture(clearcoatMap, clearcoatMapUv).r;
#endif
#ifdef clearcoatRoughnessMapUv
  surface.coatRoughness *= texture(clearcoatRoughnessMap, clearcoatRoughnessMapUv).g;
#endif
#ifdef clearcoatNormalMapUv
  surface.coatNormal = mappedNormal(surface.coatNormal, clearcoatNormalMap, clearcoatNormalMapUv, clearcoatFactor.z);
#endif
  surface.coatRoughness = max(surface.coatRoughness, kMinRoughness);
  surface.coat *= fresnel(vec3(0.04), 1.0, saturate(dot(surface.coatNormal, surface.view))).x;
#endif

#ifdef HAS_sheenFactor
  surface.sheenColor = sheenFactor.rgb;
  surface.sheenRoughness = sheenFactor.a;
#ifdef sheenColorMapUv
  surface.sheenColor *= texture(sheenColorMap, sheenColorMapUv).rgb;
#endif
#ifdef sheenRoughnessMapUv
  surface.sheenRoughness *= texture(sheenRoughnessMap, sheenRoughnessMapUv).a;
#endif
  // Any smoother, and the lobe is thinner than a pixel.
  surface.sheenRoughness = max(surface.sheenRoughness, 0.07);
#endif

#ifdef HAS_iridescenceFactor
  surface.film = iridescenceFactor.xyw;
#ifdef iridescenceMapUv
  surface.film.x *= texture(iridescenceMap, iridescenceMapUv).r;
#endif
#ifdef iridescenceThicknessMapUv
  surface.film.z = mix(iridescenceFactor.z, surface.film.z, texture(iridescenceThicknessMap, iridescenceThicknessMapUv).g);
#endif
  // A film of no thickness is none.
  surface.film.x *= saturate(surface.film.z);
#endif
}
