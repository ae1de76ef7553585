#include "lighting/directional.glsl"
#include "lighting/indirect.glsl"

uniform vec3 fogColor;
uniform float fogExtinction;
// The most steps, and the shortest.
uniform vec2 fogSteps;
// The plane at which rays enter the fog: the camera's own, or a mirror's.
uniform vec4 fogStart;

#if SHADOWS > 0
// The share of the fog on a ray that a light reaches. Each step stands for the same opacity.
float litShare(int light, vec3 start, vec3 direction, float depth, float opacity) {
  int steps = int(clamp(ceil(depth / fogSteps.y), 1.0, fogSteps.x));
  vec3 origin = vec4(start, 1.0) * shadowMatrices[light];
  vec3 along = vec4(direction, 0.0) * shadowMatrices[light];
  float offset = pixelNoise(gl_FragCoord.xy);
  float lit = 0.0;
  for (int i = 0; i < steps; i++) {
    vec3 at = origin - along * log(1.0 - opacity * (float(i) + offset) / float(steps)) / fogExtinction;
    lit += isInMap(at) ? textureLod(shadowMaps[light], at, 0.0) : 1.0;
  }
  return lit / float(steps);
}
#endif

// The light that the fog before a point scatters to the eye, and in alpha how much of the point it hides.
vec4 fogBefore(vec3 position, vec3 view) {
  float depth = max(dot(fogStart, vec4(position, 1.0)) / -dot(fogStart.xyz, view), 0.0);
  float opacity = 1.0 - exp(-fogExtinction * depth);
  vec3 start = position + view * depth;
  vec3 middle = start + view * log(1.0 - 0.5 * opacity) / fogExtinction;
  vec3 light = 0.5 * (diffuseLight(middle, vec3(0.0, 1.0, 0.0)) + diffuseLight(middle, vec3(0.0, -1.0, 0.0)));
  // It scatters evenly in all directions.
#if SHADOWS > 0
  for (int i = 0; i < SHADOWS; i++) light += lightColors[i] / (4.0 * kPi) * litShare(i, start, -view, depth, opacity);
#endif
#if DIRECTIONAL_LIGHTS > SHADOWS
  for (int i = SHADOWS; i < DIRECTIONAL_LIGHTS; i++) light += lightColors[i] / (4.0 * kPi);
#endif
  return vec4(fogColor * light, 1.0) * opacity;
}
