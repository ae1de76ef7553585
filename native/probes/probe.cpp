#include "probes/probe.h"

#include <algorithm>

#include <glm/packing.hpp>

#include "core/check.h"

namespace gp::probes {

uint32_t packSharedExponent(vec3 color) {
  constexpr float kBrightest = 65408;
  for (int i = 0; i < 3; i++) color[i] = color[i] > 0 ? std::min(color[i], kBrightest) : 0;
  int exponent = 0;
  while (std::round(std::ldexp(maxOf(color), 24 - exponent)) > 511) exponent++;
  const glm::uvec3 digits(glm::round(color * std::ldexp(1.0F, 24 - exponent)));
  return digits.r | digits.g << 9U | digits.b << 18U | static_cast<uint32_t>(exponent) << 27U;
}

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

Harmonics lightOf(const Record& record) {
  const glm::uvec3 digits = glm::uvec3(record[0], record[0] >> 9U, record[0] >> 18U) & 511U;
  Harmonics light{vec3(digits) * std::ldexp(1.0F, static_cast<int>(record[0] >> 27U) - 24)};
  for (int i = 0; i < 3; i++) light.slopes[i] = 2 * light.mean[i] * vec3(glm::unpackSnorm4x8(record[i + 1]));
  return light;
}

Offset offsetOf(const Record& record) {
  Offset offset(0);
  for (int i = 0; i < 3; i++) offset[i] = static_cast<int32_t>(record[i + 1]) >> 24;
  return offset;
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

bool isBuried(const NearnessMap& map) { return std::ranges::min(map) == packNearness(kBuried); }

Arrangement arrangementOf(const ProbeData& data) {
  size_t next = 0;
  Arrangement arrangement(
      data.lattice, [&](const Brick& /*brick*/) { return next < data.splits.size() && data.splits[next++] != 0; });
  require(arrangement.splits == data.splits && arrangement.probes.size() == data.records.size() &&
              data.nearness.size() == data.records.size(),
          "its probes do not fit its subdivision");
  return arrangement;
}

}  // namespace gp::probes
