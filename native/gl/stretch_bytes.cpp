#include "gl/stretch_bytes.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/parallel.h"

namespace gp::gl {
namespace {

/// The two pixels between which a new one lies, and the second's share of 256.
struct Tap {
  size_t first;
  size_t second;
  uint64_t share;
};

Tap tapOf(size_t index, int fromCount, int toCount) {
  const double place = std::clamp((static_cast<double>(index) + 0.5) * fromCount / toCount - 0.5, 0.0, fromCount - 1.0);
  const int first = static_cast<int>(place);
  return {static_cast<size_t>(first), static_cast<size_t>(std::min(first + 1, fromCount - 1)),
          static_cast<uint64_t>(std::lround((place - first) * 256))};
}

// With a byte in each 16 bits, one multiplication serves all four channels.
constexpr uint64_t kLanes = 0x00FF00FF00FF00FF;
constexpr uint64_t kHalves = 0x0080008000800080;

uint64_t spread(uint32_t pixel) { return (pixel | uint64_t{pixel} << 24U) & kLanes; }
uint32_t packed(uint64_t lanes) { return static_cast<uint32_t>(lanes | lanes >> 24U); }
uint64_t mixed(uint64_t a, uint64_t b, uint64_t share) {
  return (a * (256 - share) + b * share + kHalves) >> 8U & kLanes;
}

}  // namespace

void stretchBytes(std::span<const uint32_t> from, glm::ivec2 fromSize, std::span<uint32_t> to, glm::ivec2 toSize) {
  const auto width = static_cast<size_t>(toSize.x);
  std::vector<Tap> columns(width);
  for (size_t x = 0; x < width; x++) columns[x] = tapOf(x, fromSize.x, toSize.x);
  const auto widen = [&](size_t y, std::vector<uint64_t>& wide) {
    const std::span<const uint32_t> row = from.subspan(y * fromSize.x, fromSize.x);
    for (size_t x = 0; x < width; x++) {
      wide[x] = mixed(spread(row[columns[x].first]), spread(row[columns[x].second]), columns[x].share);
    }
  };
  parallelFor(toSize.y, 90, [&](size_t begin, size_t end) {
    std::vector<uint64_t> lower(width);
    std::vector<uint64_t> upper(width);
    Tap held{SIZE_MAX, SIZE_MAX, 0};
    for (size_t y = begin; y < end; y++) {
      const Tap tap = tapOf(y, fromSize.y, toSize.y);
      if (tap.first != held.first) {
        tap.first == held.second ? std::swap(lower, upper) : widen(tap.first, lower);
        widen(tap.second, upper);
        held = tap;
      }
      const std::span<uint32_t> row = to.subspan(y * width, width);
      for (size_t x = 0; x < width; x++) row[x] = packed(mixed(lower[x], upper[x], tap.share));
    }
  });
}

}  // namespace gp::gl
