// The share of even light that a GGX surface reflects in one bounce is f0 * x + f90 * y (Karis, "Real Shading in
// Unreal Engine 4"). A polynomial from fit-albedo.js stands for the usual table, within 0.005 on average.
vec2 specularAlbedo(float cosView, float roughness) {
  const mat4 kTotal = mat4(0.9900, 0.0180, 0.1069, -0.1640, 1.0870, -1.1795, -6.6913, 5.3529,
                           -3.8774, 1.9235, 15.8702, -10.0855, 2.0988, -0.4822, -9.1630, 5.0428);
  const mat4 kGrazing = mat4(0.0010, -0.0109, 0.0532, 0.9861, 0.0366, -0.4313, 5.9218, -15.4456,
                             -0.0994, 1.1941, -14.3332, 30.4616, 0.0628, -0.7625, 8.4710, -16.1157);
  float f = 1.0 - cosView;
  float f2 = f * f;
  float r2 = roughness * roughness;
  vec4 ofView = vec4(1.0, f, f * f2, f * f2 * f2);
  vec4 ofRoughness = vec4(1.0, r2, r2 * roughness, r2 * r2);
  float total = min(dot(ofView, kTotal * ofRoughness), 1.0);
  float grazing = max(dot(ofView, kGrazing * ofRoughness), 0.0);
  return vec2(total - grazing, grazing);
}

// The share reflected after all bounces (Fdez-Agüera, "A Multiple-Scattering Microfacet Model for Real-Time
// Image-based Lighting"), split into the first bounce and the rest.
struct Reflectance {
  vec3 single;
  vec3 multiple;
};

Reflectance reflectance(vec2 albedo, vec3 f0, float f90) {
  vec3 single = f0 * albedo.x + f90 * albedo.y;
  // Schlick's term averages 1/21 over the hemisphere.
  vec3 again = (1.0 - albedo.x - albedo.y) * (f0 + (f90 - f0) / 21.0);
  return Reflectance(single, single * again / (1.0 - again));
}
