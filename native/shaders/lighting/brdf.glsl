#include "common.glsl"

// The terms of glTF 2.0, appendix B.

vec3 fresnel(vec3 f0, float f90, float cosHalf) { return mix(f0, vec3(f90), pow5(1.0 - cosHalf)); }

// The GGX distribution times the height-correlated Smith visibility.
float specularLobe(vec3 normal, vec3 view, vec3 light, vec3 halfway, float roughness) {
  float alpha2 = square(square(roughness));
  float cosView = saturate(dot(normal, view));
  float cosLight = saturate(dot(normal, light));
  float spread = mix(1.0, alpha2, square(saturate(dot(normal, halfway))));
  float masking = cosLight * sqrt(mix(square(cosView), 1.0, alpha2)) + cosView * sqrt(mix(square(cosLight), 1.0, alpha2));
  return alpha2 / (2.0 * kPi * square(max(spread, alpha2)) * max(masking, 1e-6));
}

// The same, with a roughness along the frame's x that `anisotropy` raises: KHR_materials_anisotropy.
float stretchedLobe(mat3 frame, vec3 view, vec3 light, vec3 halfway, float roughness, float anisotropy) {
  vec3 stretch = vec3(mix(square(roughness), 1.0, square(anisotropy)), square(roughness), 1.0);
  vec3 slope = halfway * frame / stretch;
  vec3 toView = view * frame;
  vec3 toLight = light * frame;
  float masking = saturate(toLight.z) * length(toView * stretch) + saturate(toView.z) * length(toLight * stretch);
  return 1.0 / (2.0 * kPi * stretch.x * stretch.y * square(max(dot(slope, slope), 1.0)) * max(masking, 1e-6));
}

// Estevez and Kulla's "Charlie" distribution times Ashikhmin's visibility, as KHR_materials_sheen allows.
float sheenLobe(vec3 normal, vec3 view, vec3 light, vec3 halfway, float roughness) {
  float sharpness = 1.0 / square(roughness);
  float cosView = saturate(dot(normal, view));
  float cosLight = saturate(dot(normal, light));
  float distribution = (2.0 + sharpness) * pow(max(1.0 - square(dot(normal, halfway)), 1e-6), 0.5 * sharpness);
  return distribution / (8.0 * kPi * max(cosLight + cosView - cosLight * cosView, 1e-3));
}
