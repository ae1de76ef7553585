#include "probes/probe.h"

#include <algorithm>

#include <glm/packing.hpp>

namespace gp::probes {
namespace {

/// Nine bits a channel and an exponent of five, as OpenGL's RGB9_E5.
uint32_t packSharedExponent(vec3 color) {
  constexpr float kBrightest = 65408;
  for (int i = 0; i < 3; i++) color[i] = color[i] > 0 ? std::min(color[i], kBrightest) : 0;
  int exponent = 0;
  while (std::round(std::ldexp(maxOf(color), 24 - exponent)) > 511) exponent++;
  const glm::uvec3 digits(glm::round(color * std::ldexp(1.0F, 24 - exponent)));
  return digits.r | digits.g << 9U | digits.b << 18U | static_cast<uint32_t>(exponent) << 27U;
}

}  // namespace

Record pack(const Harmonics& light, Offset offset) {
  Record record{packSharedExponent(light.mean)};
  for (int i = 0; i < 3; i++) {
    // Light from a single direction has the steepest slope: twice its mean.
    const bool lit = light.mean[i] > 0 && std::isfinite(light.mean[i]);
    const vec3 slope = lit ? light.slopes[i] / (2 * light.mean[i]) : vec3(0);
    record[i + 1] = glm::packSnorm4x8(vec4(slope, 2 * static_cast<float>(offset[i]) / kOffsetSteps));
  }
  return record;
}

vec3 nearnessDirection(int texel) {
  const vec2 place =
      vec2(glm::ivec2(texel % kNearnessSide, texel / kNearnessSide)) * (2.0F / (kNearnessSide - 1)) - 1.0F;
  const float z = 1 - std::abs(place.x) - std::abs(place.y);
  return {place + glm::sign(place) * std::min(z, 0.0F), z};
}

uint16_t packNearness(float nearness) {
  return static_cast<uint16_t>(glm::packHalf2x16(vec2(std::min(nearness, kBuried), 0)));
}

}  // namespace gp::probes
