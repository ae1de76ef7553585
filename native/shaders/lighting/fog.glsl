#include "lighting/directional.glsl"
#include "lighting/indirect.glsl"
#include "lighting/local.glsl"

uniform vec3 fogColor;
uniform float fogExtinction;
// The most steps, and the shortest.
uniform vec2 fogSteps;
// The plane at which rays enter the fog: the camera's own, or a mirror's.
uniform vec4 fogStart;

int stepsOver(float depth) { return int(clamp(ceil(depth / fogSteps.y), 1.0, fogSteps.x)); }

// How far along a ray one of its steps lies. Each stands for the same opacity.
float distanceOf(int step, int steps, float opacity) {
  return -log(1.0 - opacity * (float(step) + pixelNoise(gl_FragCoord.xy)) / float(steps)) / fogExtinction;
}

#ifdef LOCAL_LIGHTS
vec3 meanLampLight(vec3 start, vec3 direction, float depth, float opacity) {
  int steps = stepsOver(depth);
  vec3 sum = vec3(0.0);
  vec3 light;
  for (int i = 0; i < steps; i++) {
    vec3 position = start + direction * distanceOf(i, steps, opacity);
    for (ivec2 near = lampsNear(position); near.x < near.y; near.x++) sum += lampLight(near.x, position, vec3(0.0), true, 0.0, light);
  }
  return sum / float(steps);
}
#endif

#if SHADOWS > 0
// The share of the fog on a ray that a light reaches.
float litShare(int light, vec3 start, vec3 direction, float depth, float opacity) {
  int steps = stepsOver(depth);
  float lit = 0.0;
  for (int i = 0; i < steps; i++) lit += directionalShadowInAir(start + direction * distanceOf(i, steps, opacity), light);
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
#ifdef LOCAL_LIGHTS
  light += meanLampLight(start, -view, depth, opacity) / (4.0 * kPi);
#endif
  return vec4(fogColor * light, 1.0) * opacity;
}
