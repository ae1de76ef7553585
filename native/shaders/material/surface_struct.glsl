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
};

// Any smoother, and the highlight of a light with no size falls between the pixels.
const float kMinRoughness = 0.0525;
