#include "material/layers.glsl"
#include "material/reflectivity.glsl"
#include "material/transmission.glsl"
#include "mesh/surface_hook.glsl"

DECLARE_MAP(metallicRoughnessMap)
DECLARE_MAP(normalMap)
DECLARE_MAP(occlusionMap)
DECLARE_MAP(emissiveMap)
DECLARE_MAP(lightMap)
DECLARE_MAP(anisotropyMap)
uniform vec4 anisotropyFactor;
uniform sampler2D screenOcclusion;
uniform vec4 normalScale;
uniform vec4 occlusionStrength;

vec3 emission() {
#if defined(UNLIT)
  return vec3(0.0);
#elif defined(emissiveMapUv)
  return vEmissive * texture(emissiveMap, emissiveMapUv).rgb;
#else
  return vEmissive;
#endif
}

#ifdef HAS_anisotropyFactor
// KHR_materials_anisotropy. Its factor is the cosine and sine of its rotation, and its strength.
void readGrain(inout Surface surface) {
  vec3 grain = anisotropyFactor.xyz;
#if defined(normalMapUv)
  vec2 uv = normalMapUv;
#elif defined(anisotropyMapUv)
  vec2 uv = anisotropyMapUv;
#else
  vec2 uv = vUv0;
#endif
#ifdef anisotropyMapUv
  vec3 texel = texture(anisotropyMap, anisotropyMapUv).rgb;
  grain = vec3(mat2(grain.xy, -grain.y, grain.x) * (texel.rg * 2.0 - 1.0), grain.z * texel.b);
#endif
  surface.grain = tangentFrame(surface.geometricNormal, uv) * vec3(grain.xy, 0.0);
  // A mesh with no tangents and no texture coordinates has no direction to go by.
  if (dot(surface.grain, surface.grain) < 1e-8) {
    surface.grain = cross(surface.normal, abs(surface.normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0));
    grain.z = 0.0;
  }
  surface.anisotropy = grain.z;
}
#endif

Surface readSurface(vec3 color) {
  Surface surface = plainSurface(vPosition, geometricNormal(), color, vSurface.xy);
  surface.receivesShadow = vSurface.z != 0.0;
  surface.shadowLift = max(-vSurface.z, 0.0);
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
#ifdef SURFACE_HOOK
  runSurfaceHook(surface);
#endif
  readLayers(surface);
#ifdef HAS_anisotropyFactor
  readGrain(surface);
#endif
  surface.transmission = readTransmission();
#ifdef HAS_NORMAL
  // A pixel over which the surface curves shows a blend of reflections. Without this, thin shapes sparkle.
  surface.roughness += maxOf(max(abs(dFdx(vNormal)), abs(dFdy(vNormal))));
#endif
  settle(surface);
  return surface;
}
