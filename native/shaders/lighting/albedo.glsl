// Polynomials from fit-albedo.js stand for the usual lookup tables.
float fitted(mat4 coefficients, float cosView, float roughness) {
  float f = 1.0 - cosView;
  float f2 = f * f;
  float r2 = roughness * roughness;
  return dot(vec4(1.0, f, f * f2, f * f2 * f2), coefficients * vec4(1.0, r2, r2 * roughness, r2 * r2));
}

// The share of even light that a white sheen reflects.
float sheenAlbedo(float cosView, float roughness) {
  const mat4 kSheen = mat4(-0.0197, 0.1804, -1.5514, 2.9178, 0.1006, -0.6315, 36.7472, -42.4352,
                           0.3329, 2.8968, -76.9055, 82.4249, -0.2743, -2.2350, 42.2306, -43.1805);
  return clamp(fitted(kSheen, cosView, roughness), 0.0, 1.0);
}

// The share of even light that a GGX surface reflects in one bounce is f0 * x + f90 * y (Karis, "Real Shading in
// Unreal Engine 4"). The fit is within 0.005 on average.
vec2 specularAlbedo(float cosView, float roughness) {
  const mat4 kTotal = mat4(1.0000, 0.0000, 0.0000, 0.0000, 0.8826, -0.8093, -4.4973, 1.9878,
                           -3.4464, 1.1430, 11.2445, -2.9908, 1.8592, -0.0484, -6.5916, 1.0990);
  const mat4 kGrazing = mat4(0.0000, 0.0000, 0.0000, 1.0000, 0.0562, -0.6540, 7.0139, -15.7304,
                             -0.1408, 1.6635, -16.6357, 31.0620, 0.0858, -1.0234, 9.7509, -16.4495);
  float total = min(fitted(kTotal, cosView, roughness), 1.0);
  float grazing = max(fitted(kGrazing, cosView, roughness), 0.0);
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
