#include "material/layers.glsl"
#include "material/reflectivity.glsl"
#include "material/transmission.glsl"

DECLARE_MAP(metallicRoughnessMap)
DECLARE_MAP(normalMap)
DECLARE_MAP(occlusionMap)
DECLARE_MAP(emissiveMap)
DECLARE_MAP(lightMap)
uniform sampler2D screenOcclusion;
uniform vec4 normalScale;
uniform vec4 occlusionStrength;

vec3 emission() {
#ifdef emissiveMapUv
  return vEmissive * texture(emissiveMap, emissiveMapUv).rgb;
#else
  return vEmissive;
#endif
}

Surface readSurface(vec3 color) {
  Surface surface = plainSurface(vPosition, geometricNormal(), color, vSurface.xy);
  surface.receivesShadow = vSurface.z > 0.0;
#ifdef metallicRoughnessMapUv
  vec4 factors = texture(metallicRoughnessMap, metallicRoughnessMapUv);
  surface.metalness *= factors.b;
  surface.roughness *= factors.g;
#endif
#ifdef normalMapUv
  surface.normal = mappedNormal(surface.normal, normalMap, normalMapUv, normalScale.x);
#endif
#if defined(OCCLUSION_WITH_ROUGHNESS) && defined(metallicRoughnessMapUv)
  surface.occlusion = mix(1.0, factors.r, occlusionStrength.x);
#elif defined(occlusionMapUv)
  surface.occlusion = mix(1.0, texture(occlusionMap, occlusionMapUv).r, occlusionStrength.x);
#endif
#ifdef SSAO
  surface.occlusion *= texelFetch(screenOcclusion, ivec2(gl_FragCoord.xy), 0).x;
#endif
  readReflectivity(surface);
  readLayers(surface);
  surface.transmission = readTransmission();
#ifdef HAS_NORMAL
  // A pixel over which the surface curves shows a blend of reflections. Without this, thin shapes sparkle.
  surface.roughness += maxOf(max(abs(dFdx(vNormal)), abs(dFdy(vNormal))));
#endif
  settle(surface);
  return surface;
}
