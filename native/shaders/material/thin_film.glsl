#include "lighting/brdf.glsl"

// Belcour and Barla, "A Practical Extension to Microfacet Theory for the Modeling of Varying Iridescence", with the
// simplifications of KHR_materials_iridescence.

// How the eye sees a spectrum that ripples with a path difference of so many nanometres. Each colour matching function
// is fitted by Gaussians, X by two, whose Fourier transforms are damped cosines.
vec3 seenRipple(float path, vec3 shift) {
  const vec4 kHeights = vec4(0.84659, 1.00022, 1.00112, 0.15387);
  const vec4 kFrequencies = vec4(1.6810, 1.7953, 2.2084, 2.2399);
  const vec4 kVariances = vec4(4.3278, 9.3046, 6.6121, 4.5282) * 1e-3;
  const mat3 kFromXyz = mat3(3.24045, -0.96927, 0.05564, -1.53714, 1.87601, -0.20403, -0.49853, 0.04156, 1.05723);
  float phase = 2e-3 * kPi * path;
  vec4 lobes = kHeights * cos(kFrequencies * phase + shift.xyzx) * exp(-kVariances * phase * phase);
  return kFromXyz * (lobes.xyz + vec3(lobes.w, 0.0, 0.0));
}

// The reflectance of a film in air, over a base that reflects `baseF0` head-on.
vec3 filmReflectance(float ior, float nanometres, vec3 baseF0, float cosView) {
  float cosInside = sqrt(1.0 - (1.0 - square(cosView)) / square(ior));
  vec3 root = sqrt(clamp(baseF0, 0.0, 0.9999));
  vec3 baseIor = (1.0 + root) / (1.0 - root);
  vec3 mismatch = (baseIor - ior) / (baseIor + ior);
  float top = fresnel(vec3(square((ior - 1.0) / (ior + 1.0))), 1.0, cosView).x;
  vec3 bottom = fresnel(mismatch * mismatch, 1.0, cosInside);
  vec3 roundTrip = clamp(top * bottom, 1e-5, 0.9999);
  vec3 returned = square(1.0 - top) * bottom / (1.0 - roundTrip);

  // A reflection from something denser turns the wave over.
  vec3 shift = kPi * (1.0 + vec3(lessThan(baseIor, vec3(ior))));
  float path = 2.0 * ior * nanometres * cosInside;
  vec3 ripples = sqrt(roundTrip) * seenRipple(path, shift) + roundTrip * seenRipple(2.0 * path, 2.0 * shift);
  return max(top + returned + 2.0 * (returned - 1.0 + top) * ripples, 0.0);
}
