#include "background/direction.glsl"
#include "common.glsl"

// Convolves a cube with the GGX lobe, by Colbert and Křivánek's filtered importance sampling (GPU Gems 3).

uniform samplerCube source;
uniform float roughness;
uniform int samples;
out vec4 color;

// The most that a half float holds. Only the sharpest levels of a sun reach it.
const float kBrightest = 65504.0;

void main() {
  vec3 normal = viewDirection();
  vec3 tangent = normalize(cross(abs(normal.y) < 0.999 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), normal));
  mat3 frame = mat3(tangent, cross(normal, tangent), normal);
  float alpha2 = max(square(square(roughness)), 1e-12);
  float texelAngle = 4.0 * kPi / (6.0 * square(float(textureSize(source, 0).x)));
  // The share of the lobe that lies above the horizon, to which the samples keep.
  float above = 1.0 / (1.0 + alpha2);
  // A sun shows far out in the tail of a narrow lobe, so more samples go there, each with less weight.
  float tailward = mix(3.0, 1.0, sqrt(roughness));
  // Each sample turns on by the golden angle.
  const mat2 kTurn = mat2(-0.737368878, 0.675490294, -0.675490294, -0.737368878);
  vec2 heading = vec2(1.0, 0.0);
  vec4 sum = vec4(0.0);
  float weights = 0.0;
  for (int i = 0; i < samples; i++) {
    float left = 1.0 - (float(i) + 0.5) / float(samples);
    float weight = pow(left, tailward - 1.0);
    float u = above * (1.0 - left * weight);
    float cosHalf2 = (1.0 - u) / (1.0 + (alpha2 - 1.0) * u);
    float cosLight = 2.0 * cosHalf2 - 1.0;
    float density = alpha2 / (4.0 * kPi * square(alpha2 / (1.0 + (alpha2 - 1.0) * u)));
    float level = 0.5 * log2(above * weight * tailward / (float(samples) * density * texelAngle)) + roughness;
    vec3 light = frame * vec3(heading * sqrt(max(1.0 - square(cosLight), 0.0)), cosLight);
    sum += textureLod(source, light, level) * cosLight * weight;
    weights += cosLight * weight;
    heading = kTurn * heading;
  }
  color = min(sum / weights, kBrightest);
}
