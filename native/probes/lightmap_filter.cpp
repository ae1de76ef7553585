#include "probes/lightmap.h"

namespace gp::probes {

void Lightmap::filter() {
  for (size_t texel = 0; texel < shown_.size(); texel++) shown_[texel] = states_[texel].light;
  smooth();
  closeSeams();
}

uint32_t Lightmap::neighbourOf(uint32_t texel, int i) const {
  const glm::ivec2 place = atlas_.placeOf(texel) + way(i);
  const uint32_t other = atlas_.texelAt(place);
  const auto isOpen = [this](uint32_t from, int towards) { return ((states_[from].open >> towards) & 1) != 0; };
  const auto chartOf = [this](uint32_t one) { return atlas_.charts[atlas_.texels[one].triangle]; };
  const bool isJoined = other != Atlas::kNone && atlas_.placeOf(other) == place && isOpen(texel, i) &&
                        isOpen(other, (i + 4) % 8) && chartOf(texel) == chartOf(other) &&
                        glm::dot(normalOf(texel), normalOf(other)) > 0.95F;
  return isJoined ? other : Atlas::kNone;
}

/// Neighbours count only in opposite pairs, so that a slope of the light stays as it is at walls and at charts' edges.
void Lightmap::smooth() {
  std::vector<vec3> smoothed(shown_.size());
  for (int i = 0; i < 4; i++) {
    const float share = i % 2 == 0 ? 0.3F : 0.15F;
    for (uint32_t texel = 0; texel < shown_.size(); texel++) {
      const uint32_t before = neighbourOf(texel, i);
      const uint32_t after = neighbourOf(texel, i + 4);
      smoothed[texel] = shown_[texel];
      if (before == Atlas::kNone || after == Atlas::kNone) continue;
      smoothed[texel] += share * (shown_[before] + shown_[after] - 2.0F * shown_[texel]);
    }
    shown_.swap(smoothed);
  }
}

/// Asks that filtering give the same light on both sides at points along each seam, and meets the demands in turn,
/// over and over, each by the least change (Kaczmarz's method).
void Lightmap::closeSeams() {
  constexpr int kRounds = 24;
  constexpr uint8_t kAllOpen = 0xFF;
  struct Tap {
    uint32_t texel;
    float weight;
  };
  std::vector<std::array<Tap, 8>> demands;
  for (const auto& [one, other] : atlas_.seams) {
    const float length = std::max(glm::distance(one[0], one[1]), glm::distance(other[0], other[1]));
    const int count = 1 + static_cast<int>(std::min(3 * length, 6.0F * Atlas::kMaxSide));
    for (int point = 0; point < count; point++) {
      const float along = (static_cast<float>(point) + 0.5F) / static_cast<float>(count);
      std::array<Tap, 8> taps{};
      for (int i = 0; i < 8; i++) {
        const std::array<vec2, 2>& ends = i < 4 ? one : other;
        const vec2 at = glm::clamp(glm::mix(ends[0], ends[1], along), vec2(0), vec2(atlas_.size - 1));
        const glm::ivec2 place = glm::ivec2(at) + glm::ivec2(i & 1, (i >> 1) & 1);
        const vec2 shares = 1.0F - glm::abs(at - vec2(place));
        taps[i] = {atlas_.texelAt(glm::min(place, atlas_.size - 1)), shares.x * shares.y * (i < 4 ? 1.0F : -1.0F)};
      }
      // The two sides of a wall that stands on the seam must differ.
      if (std::ranges::all_of(taps, [&](Tap tap) { return states_[tap.texel].open == kAllOpen; })) {
        demands.push_back(taps);
      }
    }
  }
  for (int round = 0; round < kRounds; round++) {
    for (const auto& taps : demands) {
      vec3 difference(0);
      vec3 total(1e-20F);
      for (const auto [texel, weight] : taps) {
        difference += weight * shown_[texel];
        total += weight * weight * shown_[texel];
      }
      // Each changes by a share of its own light, so what is dark stays dark.
      for (const auto [texel, weight] : taps) {
        shown_[texel] *= glm::clamp(1.0F - 0.5F * weight * difference / total, 0.5F, 2.0F);
      }
    }
  }
}

}  // namespace gp::probes
