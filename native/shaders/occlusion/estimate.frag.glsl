#include "common.glsl"

// After McGuire and others, "Scalable Ambient Obscurance". Gives the open share, and the depth for smoothing it.

uniform sampler2D source;
uniform mat4 projection;
uniform mat4 unprojection;
uniform float radius;
out vec2 result;

const int kSamples = 12;

vec3 positionAt(ivec2 pixel) {
  ivec2 size = textureSize(source, 0);
  float depth = texelFetch(source, clamp(pixel, ivec2(0), size - 1), 0).x;
  vec4 position = unprojection * vec4(vec3((vec2(pixel) + 0.5) / vec2(size), depth) * 2.0 - 1.0, 1.0);
  return position.xyz / position.w;
}

// Towards whichever neighbour lies on the same surface. Beyond the picture there is none.
vec3 tangentAt(ivec2 pixel, vec3 position, ivec2 step) {
  vec3 ahead = positionAt(pixel + step) - position;
  vec3 behind = position - positionAt(pixel - step);
  if (any(lessThan(pixel, step))) return ahead;
  if (any(greaterThanEqual(pixel + step, textureSize(source, 0)))) return behind;
  return abs(ahead.z) < abs(behind.z) ? ahead : behind;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  ivec2 size = textureSize(source, 0);
  vec3 position = positionAt(pixel);
  vec3 normal = unit(cross(tangentAt(pixel, position, ivec2(1, 0)), tangentAt(pixel, position, ivec2(0, 1))));
  float reach = min(0.5 * radius * projection[1][1] / (projection * vec4(position, 1.0)).w, 0.25) * float(size.y);
  // Each pixel of a 4×4 tile samples elsewhere, and smoothing averages just such a tile.
  float phase = (float(((pixel.x & 3) * 5 + (pixel.y & 3) * 4) & 15) + 0.5) / 16.0;
  float hidden = 0.0;
  for (int i = 0; i < kSamples; i++) {
    float angle = kGoldenAngle * float(i) + 14.0 * kPi * phase;
    ivec2 other = pixel + ivec2(round(vec2(cos(angle), sin(angle)) * reach * (float(i) + phase) / float(kSamples)));
    vec3 offset = positionAt(clamp(other, ivec2(0), size - 1)) - position;
    // The margin keeps a flat surface from hiding itself.
    hidden += saturate(dot(normal, unit(offset)) - 0.1) * saturate(1.0 - dot(offset, offset) / square(radius));
  }
  result = vec2(saturate(1.0 - 2.5 * hidden / float(kSamples)), position.z);
}
