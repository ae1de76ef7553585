#include "common.glsl"
#include "eye.glsl"
#include "lighting/albedo.glsl"
#ifdef HAS_iridescenceFactor
#include "material/thin_film.glsl"
#endif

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
  // A level of detail may lie this far under the finer surface that casts its shadow.
  float shadowLift;
  // From specularAlbedo, for this view.
  vec2 albedo;
  // The share of what is not reflected that passes through, in place of being scattered.
  float transmission;
  // The share of the light that the clear coat takes from all below it.
  float coat;
  float coatRoughness;
  vec3 coatNormal;
  vec3 sheenColor;
  float sheenRoughness;
  // The strength of a thin film, its index of refraction and its thickness in nanometres.
  vec3 film;
  // What that film reflects towards the eye, over what is not metal and over metal.
  vec3 filmOnDielectric;
  vec3 filmOnMetal;
  // The direction in which it is rougher, and by how much.
  vec3 grain;
  float anisotropy;
};

// Any smoother, and the highlight of a light with no size falls between the pixels.
const float kMinRoughness = 0.0525;

vec3 towardsEye(vec3 position) { return unit(eye.xyz - position * eye.w); }

// With no maps and no extensions. `finish` is its metalness and roughness.
Surface plainSurface(vec3 position, vec3 normal, vec3 color, vec2 finish) {
  Surface surface;
  surface.position = position;
  surface.normal = surface.geometricNormal = normal;
  surface.view = towardsEye(position);
  surface.color = color;
  surface.metalness = finish.x;
  surface.roughness = finish.y;
  surface.dielectricF0 = vec3(0.04);
  surface.dielectricF90 = surface.occlusion = 1.0;
  surface.receivesShadow = true;
  surface.shadowLift = 0.0;
  surface.transmission = surface.coat = 0.0;
  return surface;
}

// Once its normal and roughness are final.
void settle(inout Surface surface) {
  surface.roughness = clamp(surface.roughness, kMinRoughness, 1.0);
  surface.albedo = specularAlbedo(saturate(dot(surface.normal, surface.view)), surface.roughness);
#ifdef HAS_iridescenceFactor
  float cosView = clamp(dot(surface.normal, surface.view), 1e-3, 1.0);
  surface.filmOnDielectric = filmReflectance(surface.film.y, surface.film.z, surface.dielectricF0, cosView);
  surface.filmOnMetal = filmReflectance(surface.film.y, surface.film.z, surface.color, cosView);
#endif
#ifdef HAS_anisotropyFactor
  surface.grain = unit(surface.grain - surface.normal * dot(surface.normal, surface.grain));
#endif
}
