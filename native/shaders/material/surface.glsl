#include "material/base_color.glsl"
#include "material/normal.glsl"

// All that lighting needs to know of one point.
struct Surface {
  vec3 position;
  vec3 normal;
  vec3 geometricNormal;
  // Towards the eye.
  vec3 view;
  vec3 color;
  float metalness;
  float roughness;
  // What the part that is not metal reflects, seen head-on and at a grazing angle.
  vec3 dielectricF0;
  float dielectricF90;
  float occlusion;
  bool receivesShadow;
};

// A position, or with w = 0 the direction towards an orthographic camera.
uniform vec4 eye;

DECLARE_MAP(metallicRoughnessMap)
DECLARE_MAP(normalMap)
DECLARE_MAP(occlusionMap)
DECLARE_MAP(emissiveMap)
uniform vec4 normalScale;
uniform vec4 occlusionStrength;

// Any smoother, and the highlight of a light with no size falls between the pixels.
const float kMinRoughness = 0.0525;

vec3 emission() {
#ifdef emissiveMapUv
  return vEmissive * texture(emissiveMap, emissiveMapUv).rgb;
#else
  return vEmissive;
#endif
}

Surface readSurface(vec3 color) {
  Surface surface;
  surface.position = vPosition;
  surface.geometricNormal = geometricNormal();
  surface.normal = surface.geometricNormal;
  surface.view = unit(eye.xyz - vPosition * eye.w);
  surface.color = color;
  surface.metalness = vSurface.x;
  surface.roughness = vSurface.y;
  surface.dielectricF0 = vec3(0.04);
  surface.dielectricF90 = 1.0;
  surface.occlusion = 1.0;
  surface.receivesShadow = vSurface.z > 0.0;
#ifdef metallicRoughnessMapUv
  vec4 factors = texture(metallicRoughnessMap, metallicRoughnessMapUv);
  surface.metalness *= factors.b;
  surface.roughness *= factors.g;
#endif
#ifdef normalMapUv
  surface.normal = mappedNormal(surface.normal, normalMap, normalMapUv, normalScale.x);
#endif
#ifdef occlusionMapUv
  surface.occlusion = mix(1.0, texture(occlusionMap, occlusionMapUv).r, occlusionStrength.x);
#endif
  surface.roughness = clamp(surface.roughness, kMinRoughness, 1.0);
  return surface;
}
