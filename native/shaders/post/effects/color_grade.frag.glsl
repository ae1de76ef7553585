#include "common.glsl"
#include "post/finite.glsl"
#include "post/pass_prelude.glsl"
#include "srgb.glsl"

uniform float exposure;
uniform float contrast;
uniform float saturation;
uniform float temperature;
uniform vec3 tint;
uniform float lutIntensity;
// The rows of a .cube file, one to a texel: those of its curves, and then those of its cube. A size is 0 for none.
uniform sampler2D table;
uniform int curveSize;
uniform int cubeSize;
uniform vec3 curveDomain[2];
uniform vec3 cubeDomain[2];

const vec3 kLuminance = vec3(0.2126, 0.7152, 0.0722);
const float kMiddleGrey = 0.18;

vec3 row(int index) {
  int width = textureSize(table, 0).x;
  return texelFetch(table, ivec2(index % width, index / width), 0).rgb;
}

// The entry at or below a colour on each axis, and how far the colour is towards the next.
ivec3 locate(vec3 color, vec3 domain[2], int size, out vec3 rest) {
  vec3 place = clamp((color - domain[0]) / (domain[1] - domain[0]), 0.0, 1.0) * float(size - 1);
  ivec3 low = clamp(ivec3(place), 0, size - 2);
  rest = place - vec3(low);
  return low;
}

vec3 lookUp(vec3 color) {
  vec3 rest;
  if (curveSize > 0) {
    ivec3 low = locate(color, curveDomain, curveSize, rest);
    for (int i = 0; i < 3; i++) color[i] = mix(row(low[i])[i], row(low[i] + 1)[i], rest[i]);
  }
  if (cubeSize == 0) return color;
  ivec3 low = locate(color, cubeDomain, cubeSize, rest);
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 8; i++) {
    ivec3 corner = ivec3(i, i >> 1, i >> 2) & 1;
    vec3 weights = mix(1.0 - rest, rest, vec3(corner));
    ivec3 at = low + corner;
    sum += weights.x * weights.y * weights.z * row(curveSize + at.x + cubeSize * (at.y + cubeSize * at.z));
  }
  return sum;
}

void main() {
  outColor = finiteLight(texture(inputTexture, uv));
  // Light that is added to what lies behind has no alpha to divide by.
  float cover = outColor.a > 0.0 ? outColor.a : min(maxOf(outColor.rgb), 1.0);
  vec3 warmth = exp2(temperature * vec3(0.5, 0.0, -0.5));
  vec3 light = outColor.rgb / max(cover, 1e-6) * exp2(exposure) * tint * warmth / dot(warmth, kLuminance);
  light = kMiddleGrey * pow(clamp(light / kMiddleGrey, 1e-9, 1e6), vec3(contrast));
  light = max(mix(vec3(dot(light, kLuminance)), light, saturation), 0.0);
  if (curveSize + cubeSize > 0) {
    // A table knows only a screen's colours, so brighter light is brought down to those and up again.
    float excess = max(maxOf(light), 1.0);
    light = mix(light, excess * toLinear(clamp(lookUp(toSrgb(light / excess)), 0.0, 100.0)), lutIntensity);
  }
  outColor.rgb = light * cover;
}
